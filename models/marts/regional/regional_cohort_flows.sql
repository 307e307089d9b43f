{{ config(materialized='cohortes_view') }}

with flows as (
    {{ cohort_flows_table(ref('stored_observed_cohorts'), ref('stored_projected_cohorts'), regional=true) }}
)

{{ with_region_names('flows') }}
