-- Immigrants by cohort: the totals, spread as a schedule has them, else as the world zones or the window do.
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
),

scheduled_calendars as (
    select
        scenario, year, sex, birthplace,
        age - 1 as age_at_start,
        by_cohort / nullif(sum(by_cohort) over (partition by scenario, year, sex, birthplace), 0) as scheduled_calendar
    from {{ ref('scheduled_cells') }}
    where is_national and subject = 'immigration'
)

select
    scenario,
    year,
    sex,
    birthplace,
    age_at_start,
    migrants * coalesce(scheduled_calendar, origin_calendar, calendar) as immigration
from totals
inner join runs using (scenario)
inner join calendars using (basis, sex, birthplace)
left join origin_calendars using (immigration_method, basis, year, sex, birthplace, age_at_start)
left join scheduled_calendars using (scenario, year, sex, birthplace, age_at_start)
