with population as (
    select * from {{ ref('regional_population') }}
),

rates as (
    select * from {{ ref('input_participation_rates') }}
),

derived as (
    {{ derived_table('population', 'rates', ref('areas'), regional=true) }}
)

{{ with_region_names('derived') }}
