select scenario, origin, destination, sex, birthplace, destination_shares
from {{ ref('destination_shares') }}
inner join {{ ref('runs') }} using (basis)
where regional_horizon is not null
