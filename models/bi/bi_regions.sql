{{ config(alias='regions') }}

select region, name as region_name, parent, parent_name
from {{ ref('regions') }}
where level = 'region'
