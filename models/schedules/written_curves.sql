{{ config(materialized='cohortes_view') }}

with nation as (
    select region as nation from {{ ref('areas') }}
    where level = 'nation'
),

schedules as (
    select
        * rename (scenario as ancestor, sex as given_sex, birthplace as given_birthplace),
        coalesce(region, nation) as given_region
    from {{ ref('input_schedules') }}
    cross join nation
)

select
    {{ curve_keys() }},
    year,
    list(age_from order by age_from) as first_ages,
    list(coalesce(age_to, 150) order by age_from) as last_ages,
    list(value order by age_from) as figures
from schedules
semi join {{ ref('schedules_in_force') }} using (ancestor, component)
group by all
