{{ config(materialized='cohortes_view') }}

with deaths as (
    {{ deaths_table(
        ref('stored_observed_events'), ref('regional_cohort_flows'), ref('stored_death_shares'), regional=true
    ) }}
)

{{ with_region_names('deaths') }}
