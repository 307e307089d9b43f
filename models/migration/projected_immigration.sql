-- Immigrants by cohort: the totals, spread over the calendar of the window or of the world zones.
with runs as (
    select * from {{ ref('runs') }}
),

totals as (
    select * from {{ ref('immigration_totals') }}
),

calendars as (
    select * from {{ ref('window_calendars') }}
    where scope = 'nation' and series = 'immigration'
),

origin_calendars as (
    select
        * exclude (immigrants),
        'origin_rates' as immigration_method,
        immigrants / nullif(sum(immigrants) over (partition by basis, year, sex, birthplace), 0) as origin_calendar
    from {{ ref('immigration_by_origin') }}
)

select
    scenario,
    year,
    sex,
    birthplace,
    age_at_start,
    if(
        migrants > 0 and calendars.total = 0,
        {{ refuse(
            'Scenario "{}" has {} {} immigrants in {}, but its migration window has none to take their ages
            from. Add them to the immigration table, or choose other migration_years.',
            'scenario, birthplace, sex, year'
        ) }},
        migrants * coalesce(origin_calendar, calendar)
    ) as immigration
from totals
inner join runs using (scenario)
inner join calendars using (basis, sex, birthplace)
left join origin_calendars using (immigration_method, basis, year, sex, birthplace, age_at_start)
