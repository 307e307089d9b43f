with observed as (
    {{ as_scenario(ref('observed_by_age'), 'nation') }}
),

base as (
    select * from {{ ref('base_population') }}
    inner join {{ ref('runs') }} using (basis)
    where level = 'nation'
),

projection as (
    select * from {{ ref('projected_cohorts') }}
)

{{ population_table('observed', 'base', 'projection') }}
