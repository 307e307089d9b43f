with observed as (
    {{ as_scenario(ref('observed_cohorts'), 'nation') }}
),

projection as (
    select * from {{ ref('projected_cohorts') }}
)

{{ cohort_flows_table('observed', 'projection') }}
