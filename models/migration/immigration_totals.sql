{{ config(materialized='ephemeral') }}

-- Immigrants by year, sex and birthplace.
with totals as (
    select * from {{ ref('migration_totals') }}
),

paths as (
    select * from {{ ref('hypothesis_paths') }}
)

{{ split_by_sex('totals', 'paths', 'immigration') }}
