with regions as (
    select region from {{ ref('areas') }}
    where level = 'region'
),

observed as (
    select 'observed' as scenario, year, region as origin, destination, sex, birthplace, list_sum(by_age) as moves
    from {{ ref('observed_moves') }}
    where
        region != destination
        and region in (select regions.region from regions)
        and destination in (select regions.region from regions)
        and {{ is_stale("'observed'") }}
),

projection as not materialized (
    select * rename (region as origin) from {{ ref('regional_projection') }}
),

-- As lists by cohort, the years meet the shares without a row for every year, pair and cohort.
leavers as (
    select
        basis, scenario, year, origin, sex, birthplace,
        list((population_start + population_end) / 2 * departure_rate / attraction order by age_at_start) as by_cohort
    from projection
    inner join {{ ref('runs') }} using (scenario)
    inner join {{ ref('departure_rates') }} using (basis, origin, sex, birthplace, age_at_start)
    group by all
),

-- Materialized, so that no later join can be planned to carry the lists along.
pairs as materialized (
    select
        scenario, year, origin, destination, sex, birthplace,
        list_dot_product(destination_shares, by_cohort) as moves
    from {{ ref('destination_shares') }}
    inner join leavers using (basis, origin, sex, birthplace)
),

attractions as (
    select scenario, year, origin as destination, attraction from projection
    where sex = 'female' and birthplace = 'native' and age_at_start = 0
)

select * from observed
union all
select scenario, year, origin, destination, sex, birthplace, moves * attraction as moves
from pairs
inner join attractions using (scenario, year, destination)
