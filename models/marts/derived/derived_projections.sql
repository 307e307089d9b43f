with population as (
    select * from {{ ref('population') }}
),

rates as (
    select * from {{ ref('input_participation_rates') }}
)

select * from ({{ derived_table('population', 'rates', ref('areas')) }}) as derived
