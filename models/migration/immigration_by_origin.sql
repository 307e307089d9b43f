-- Method `origin_rates`: each world zone keeps sending the same share of its people of each sex
-- and age group, so its flow grows with its population. What the zone's tables do not tell apart
-- follows the nation's immigrants.
with bases as (
    select distinct basis, base_year from {{ ref('runs') }}
    where immigration_method = 'origin_rates'
),

-- A hypothesis past the horizon may lie past the zones' last year, which then stands in.
years as (
    select distinct
        basis,
        year,
        least(year, (select max(zones.year) from {{ ref('input_origin_population') }} as zones)) as known_year
    from {{ ref('hypothesis_paths') }}
    inner join {{ ref('runs') }} using (scenario)
    where immigration_method = 'origin_rates'
),

pattern as (
    select basis, sex, birthplace, age_at_start, total * calendar as immigrants
    from {{ ref('window_calendars') }}
    inner join bases using (basis)
    where scope = 'nation' and series = 'immigration'
),

flows as (
    select
        *,
        row_number() over () as flow_id
    from (
        select * from {{ ref('input_origin_immigration') }}
        qualify source = max(source) over (partition by year, region)
    ) as one_source
    inner join {{ ref('window_years') }} using (year)
    where series = 'origin_immigration'
),

zone_flows as (
    select
        basis,
        flows.year as flow_year,
        flows.region as zone,
        pattern.sex,
        pattern.birthplace,
        age_at_start,
        value * immigrants / nullif(sum(immigrants) over (partition by flow_id), 0)
        / count(distinct flows.year) over (partition by basis, zone) as immigrants
    from flows
    inner join pattern using (basis)
    where
        flows.sex in ('all', pattern.sex)
        and (flows.birthplace in ('all', pattern.birthplace) or not by_birthplace)
        and age_at_start + 1 between age_from and coalesce(age_to, 100)
),

zone_populations as (
    select region as zone, sexes.sex, age - 1 as age_at_start, year as known_year, value as population
    from (
        select * from {{ ref('input_origin_population') }}
        where exists (select 1 from bases)
        qualify source = max(source) over (partition by year, region)
    ) as one_source
    inner join (values ('female'), ('male')) as sexes (sex) on one_source.sex in ('all', sexes.sex)
    inner join range(101) as ages (age) on age between age_from and coalesce(age_to, 100)
),

at_the_flow as (
    select zone, sex, age_at_start, known_year as flow_year, population as population_then
    from zone_populations
),

grown as (
    select
        basis,
        year,
        sex,
        birthplace,
        age_at_start,
        coalesce(sum(immigrants * coalesce(population / nullif(population_then, 0), 1)), 0) as immigrants
    from zone_flows
    inner join years using (basis)
    left join at_the_flow using (zone, sex, age_at_start, flow_year)
    left join zone_populations using (zone, sex, age_at_start, known_year)
    group by all
),

-- Smoothing takes out the steps that the zones' age groups leave, and must keep the total.
smoothed as (
    {{ moving_average(
        '(select *, immigrants as share from grown)', 'basis, year, sex, birthplace, age_at_start = -1', 'age_at_start', ['share']
    ) }}
)

select
    * exclude (immigrants, share),
    coalesce(share * sum(immigrants) over one_flow / nullif(sum(share) over one_flow, 0), 0) as immigrants
from smoothed
window one_flow as (partition by basis, year, sex, birthplace)
