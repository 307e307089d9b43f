select scenario, origin, destination, sex, birthplace, destination_shares
from {{ ref('move_rates') }}
inner join {{ ref('runs') }} using (basis)
where regional_horizon is not null
