with rates as (
    select * from {{ ref('move_rates') }}
),

runs as (
    select scenario, basis from {{ ref('runs') }}
    where regional_horizon is not null
)

select scenario, origin, destination, sex, birthplace, age_at_start, destination_share, rate
from rates
inner join runs using (basis)
