select scenario, setting, value, defined_in
from {{ ref('resolved_settings') }}
