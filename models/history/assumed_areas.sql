{{ config(materialized='ephemeral') }}

-- The areas that some hypothesis is about, each with the fitted areas that make it up.
select
    region as area,
    if(level = 'nation', 'nation', 'region') as scope,
    unnest(if(level = 'nation', [region], members)) as region
from {{ ref('areas') }}
where
    level = 'nation'
    or region in (select hypotheses.region from {{ ref('input_hypotheses') }} as hypotheses)
    or region in (
        select groups.members[1] from {{ ref('areas') }} as groups
        inner join {{ ref('input_hypotheses') }} using (region)
        where len(groups.members) = 1
    )
