{{ config(materialized='cohortes_view') }}

with births as (
    {{ births_table(ref('stored_observed_events'), ref('regional_cohort_flows'), regional=true) }}
)

{{ with_region_names('births') }}
