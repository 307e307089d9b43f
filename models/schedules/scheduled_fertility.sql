{{ config(materialized='ephemeral') }}

-- Fertility schedules as a `rate` by age, 15 to 49, which hypotheses can reshape. A cohort's births go by
-- halves to its two ages. The rates by age cannot give written cohorts back, so `correction` restores them.
with by_age as (
    select
        scenario, is_national, region, year, birthplace, age, people, by_cohort,
        case
            when age not between 15 and 49 then 0
            when ages = 'completed' then value
            else value * if(age = 15, 1, 0.5) + lead(value) over curve * if(age = 49, 1, 0.5)
        end as rate
    from {{ ref('scheduled_cells') }}
    where subject = 'fertility'
    window curve as (partition by scenario, region, year, birthplace order by age)
)

select * exclude (by_cohort), coalesce(by_cohort / nullif({{ to_cohorts('rate') }}, 0), 1) as correction
from by_age
window by_age as (partition by scenario, region, year, birthplace order by age)
