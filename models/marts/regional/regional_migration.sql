{{ config(materialized='cohortes_view') }}

with migration as (
    {% set flows = ['immigration', 'emigration', 'internal_in', 'internal_out'] %}
    {{ migration_table(ref('stored_observed_events'), ref('regional_cohort_flows'), flows, regional=true) }}
)

{{ with_region_names('migration') }}
