select
    plan as scenario,
    'tfr' as parameter,
    reached_in as year,
    children_per_woman as value
from {{ ref('family_plans') }}
