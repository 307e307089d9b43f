{{ config(materialized='cohortes_view') }}

with shares as (
    select
        * exclude (destination_shares),
        unnest(range(-1, 100))::integer as age_at_start,
        unnest(destination_shares) as destination_share
    from {{ ref('stored_destination_shares') }}
)

select
    scenario, origin, destination, sex, birthplace, age_at_start,
    destination_share,
    destination_share * departure_rate as rate
from shares
inner join {{ ref('stored_departure_rates') }} using (scenario, origin, sex, birthplace, age_at_start)
