{{ config(materialized='cohortes_view') }}

with population as (
    {{ with_projected_stocks(ref('stored_starting_stocks'), ref('stored_projected_cohorts'), regional=true) }}
)

{{ with_region_names('population') }}
