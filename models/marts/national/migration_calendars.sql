with runs as (
    select scenario, basis from {{ ref('runs') }}
),

scheduled as (
    select scenario, subject as series, sex, birthplace from {{ ref('schedules_in_force') }}
    where is_national
)

select
    scenario,
    series as flow,
    sex,
    birthplace,
    age_at_start,
    calendar,
    own_weight
from {{ ref('window_calendars') }}
inner join runs using (basis)
anti join scheduled using (scenario, series, sex, birthplace)
where scope = 'nation' and series != 'internal_migration'
