-- A region's emigration rate is the nation's index times its `differential` times its `calendar`.
with calendars as (
    select * from {{ ref('window_calendars') }}
    where scope = 'region' and series = 'emigration'
),

nation as (
    select distinct basis, sex, birthplace, total as national_index from calendars
    where level = 'nation'
)

select
    basis,
    region,
    sex,
    birthplace,
    age_at_start,
    coalesce(total / nullif(national_index, 0), 1) as differential,
    calendar
from calendars
inner join nation using (basis, sex, birthplace)
where level = 'region'
