select
    plan as scenario,
    'central' as based_on
from {{ ref('family_plans') }}
