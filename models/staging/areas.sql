-- The nation, groups and regions. Regions are numbered group by group, so that every area is one
-- run of positions along the region axis of the engine's arrays.
with regions as (
    select * from {{ ref('input_regions') }}
),

numbered as (
    select
        region,
        parent,
        row_number() over (order by parent, region) - 1 as position
    from regions
    where level = 'region'
),

members as (
    select
        regions.region,
        list(numbered.region order by numbered.position) as members,
        min(numbered.position) as first_position,
        max(numbered.position) as last_position
    from regions
    inner join numbered
        on regions.level = 'nation' or regions.region in (numbered.region, numbered.parent)
    group by all
)

select
    regions.region,
    regions.name as region_name,
    regions.level,
    regions.parent,
    parents.name as parent_name,
    if(parents.level = 'group', parents.region, null) as region_group,
    regions.brass_last_age,
    coalesce(members.members, []) as members,
    coalesce(members.first_position, 0) as first_position,
    coalesce(members.last_position, 0) as last_position
from regions
left join regions as parents on regions.parent = parents.region
left join members on regions.region = members.region
