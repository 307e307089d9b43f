with runs as (
    select scenario, basis from {{ ref('runs') }}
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
where scope = 'nation' and series != 'internal_migration'
