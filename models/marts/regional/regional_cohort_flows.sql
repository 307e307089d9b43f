with observed as (
    {{ as_scenario(ref('observed_cohorts'), 'region') }}
),

projection as (
    select * from {{ ref('regional_projection') }}
),

flows as (
    {{ cohort_flows_table('observed', 'projection', regional=true) }}
)

{{ with_region_names('flows') }}
