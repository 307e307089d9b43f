{{ config(materialized='cohortes_view') }}

with life_tables as (
    select *, {{ person_years() }} as person_years from {{ ref('stored_life_tables') }}
)

{{ with_region_names('life_tables') }}
