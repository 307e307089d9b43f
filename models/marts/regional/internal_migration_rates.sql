with move_rates as (
    select * from {{ ref('move_rates') }}
),

runs as (
    select scenario, basis from {{ ref('runs') }}
    where regional_horizon is not null
)

select
    scenario,
    origin,
    destination,
    sex,
    birthplace,
    unnest(range(-1, 100))::integer as age_at_start,
    unnest(destination_shares) as destination_share,
    unnest(rates) as rate
from move_rates
inner join runs using (basis)
