select scenario, origin, sex, birthplace, age_at_start, departure_rate
from {{ ref('departure_rates') }}
inner join {{ ref('runs') }} using (basis)
where regional_horizon is not null
