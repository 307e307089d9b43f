with observed as (
    {{ as_scenario(ref('observed_by_age'), 'region') }}
),

base as (
    select * from {{ ref('base_population') }}
    inner join {{ ref('runs') }} using (basis)
    where level = 'region' and regional_horizon is not null
)

{{ starting_stocks('observed', 'base', regional=true) }}
