{{ config(materialized='ephemeral') }}

-- Each scenario's regional horizon: its own, else the nearest ancestor's if it has a use for one. It has
-- when it asks for it, and when it has or inherits hypotheses or schedules for some region.
with lineage as (
    select * from {{ ref('scenario_lineage') }}
),

written as (
    select scenario as ancestor, regional_horizon from {{ ref('input_scenarios') }}
),

about_regions as (
    select distinct scenario as ancestor
    from (
        select scenario, region from {{ ref('input_hypotheses') }}
        union all
        select scenario, region from {{ ref('input_schedules') }}
    ) as assumptions
    inner join {{ ref('areas') }} using (region)
    where level != 'nation'
),

asking as (
    select scenario from {{ ref('resolved_settings') }}
    where setting = 'inherit_regional_horizon' and value = 'true'
    union
    select scenario from lineage
    inner join about_regions using (ancestor)
),

nearest as (
    select
        scenario,
        max(base_year) filter (depth = 0) as base_year,
        max(horizon) filter (depth = 0) as horizon,
        arg_min(regional_horizon, depth) filter (depth = 0 or scenario in (select asking.scenario from asking))
            as inherited
    from lineage
    inner join written using (ancestor)
    group by scenario
)

select scenario, if(inherited > base_year, least(inherited, horizon), null) as regional_horizon
from nearest
