with members as (
    select region, region_group from {{ ref('areas') }}
    where level = 'region' and region_group is not null
),

neighbours as (
    select origins.region as origin, destinations.region as destination, region_group
    from members as origins
    inner join members as destinations using (region_group)
    where origins.region != destinations.region
),

observed_pairs as (
    select year, region_group, sex, birthplace, unnest(range(101))::integer as age, unnest(by_age) as moves
    from (select * rename (region as origin) from {{ ref('observed_moves') }}) as fitted
    inner join neighbours using (origin, destination)
    where {{ is_stale("'observed'") }}
)

select 'observed' as scenario, year, region_group as region, sex, birthplace, age, sum(moves) as inside
from observed_pairs
group by all
union all by name
select scenario, year, region_group as region, sex, birthplace, age_at_start, sum(moves_within_group) as inside
from {{ ref('regional_projection') }}
inner join members using (region)
group by all
