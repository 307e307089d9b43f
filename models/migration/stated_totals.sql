{{ config(materialized='ephemeral') }}

-- The three flows side by side, each as its own hypotheses state it. `seen` is the path of immigration
-- that a net is measured against, and `counted` is emigration where it is a number of people.
with flows as (
    select * from {{ ref('stated_flows') }}
),

set_indexes as (
    select distinct scenario, birthplace, true as has_set_index from {{ ref('hypothesis_paths') }}
    where parameter = 'emigration_index' and set_value is not null
)

select
    scenario,
    year,
    birthplace,

    {{ hypothesis_or('inflow.default_value', 'inflow') }} as stated_immigration,
    inflow.male_share as immigration_male_share,

    {{ hypothesis_or('seen.default_value', 'seen') }} as seen_immigration,
    seen.default_value as default_immigration,
    seen.factor as seen_factor,
    seen.is_scheduled,
    seen.is_net as is_net_schedule,
    coalesce(seen.shock, seen.set_value) is not null as is_immigration_set,
    -- What a descendant makes of immigrants added for the net: its factor acts on them, its own figure drops them.
    if(
        (inflow.set_depth, inflow.shock) is distinct from (seen.set_depth, seen.shock),
        0, coalesce(inflow.factor / nullif(seen.factor, 0), 1)
    ) as later_factor,

    net.factor != 1 or net.addend != 0 or outflow.addend != 0 as changes_people,
    -- People cannot be added to rates, so the window's mean number serves unless rates were asked for.
    changes_people and not outflow.is_scheduled and has_set_index is null
    and coalesce(outflow.set_value, net.set_value) is null as holds_mean,
    coalesce(outflow.set_value, outflow.default_value, if(holds_mean, outflow.usual_value, null)) as counted,
    coalesce(outflow.default_value, outflow.usual_value) as default_emigration,
    outflow.factor as emigration_factor,
    outflow.addend as emigration_addend,
    outflow.shock as emigration_shock,
    outflow.male_share as emigration_male_share,

    if({{ has_hypothesis('net') }}, {{ hypothesis_or('seen_immigration - counted', 'net') }}, null) as wanted_net,
    coalesce(outflow.shock, net.shock) is not null as is_shocked,
    net.across_birthplaces as net_across_birthplaces
from flows as inflow
inner join flows as seen using (scenario, year, birthplace)
inner join flows as outflow using (scenario, year, birthplace)
inner join flows as net using (scenario, year, birthplace)
left join set_indexes using (scenario, birthplace)
where
    inflow.parameter = 'immigration' and outflow.parameter = 'emigration' and net.parameter = 'net_migration'
    and seen.parameter = if(net.set_value is null or net.shock is not null, 'immigration', 'immigration_behind_net')
