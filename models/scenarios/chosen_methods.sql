{{ config(materialized='ephemeral') }}

-- How far back each scenario's choice of a method goes. What older ancestors assume about that
-- component was written for another method, and stays behind. The default method leaves nothing behind.
with lineage as (
    select * from {{ ref('scenario_lineage') }}
),

settings as (
    select * from {{ ref('resolved_settings') }}
    where ends_with(setting, '_method')
)

select
    own.scenario,
    own.setting as method_setting,
    coalesce(
        min(lineage.depth - 1) filter (older.value != own.value and not own.is_default), max(lineage.depth)
    ) as method_depth
from settings as own
inner join lineage on own.scenario = lineage.scenario
inner join settings as older on lineage.ancestor = older.scenario and own.setting = older.setting
group by all
