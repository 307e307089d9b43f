select region, region_name as name, level, parent, parent_name, brass_last_age
from {{ ref('areas') }}
