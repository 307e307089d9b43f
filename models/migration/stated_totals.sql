{{ config(materialized='ephemeral') }}

-- The three flows side by side, each as its own hypotheses state it. `seen` is the path of immigration
-- that a net is measured against, and `counted` is emigration where it is a number of people.
with flows as (
    select * from {{ ref('stated_flows') }}
),

set_indexes as (
    select distinct scenario, birthplace, true as has_set_index from {{ ref('hypothesis_paths') }}
    where parameter = 'emigration_index' and set_value is not null
),

side_by_side as (
    select
        scenario, year, birthplace,
        inflow, outflow, net,
        if(net.set_value is null or net.shock is not null, inflow, behind) as seen,
        net.factor != 1 or net.addend != 0 or outflow.addend != 0 as changes_people,
        outflow.is_scheduled or coalesce(has_set_index, false) as has_own_rates
    from flows as inflow
    inner join flows as behind using (scenario, year, birthplace)
    inner join flows as outflow using (scenario, year, birthplace)
    inner join flows as net using (scenario, year, birthplace)
    left join set_indexes using (scenario, birthplace)
    where
        (inflow.parameter, behind.parameter) = ('immigration', 'immigration_behind_net')
        and (outflow.parameter, net.parameter) = ('emigration', 'net_migration')
)

select
    *,
    {{ hypothesis_or('inflow.default_value', 'inflow') }} as stated_immigration,
    {{ hypothesis_or('seen.default_value', 'seen') }} as seen_immigration,
    -- People cannot be added to rates, so the window's mean number serves unless rates were asked for.
    changes_people and not has_own_rates
    and coalesce(outflow.set_value, outflow.default_value, net.set_value) is null as holds_mean,
    coalesce(outflow.set_value, outflow.default_value, if(holds_mean, outflow.usual_value, null)) as counted,
    if({{ has_hypothesis('net') }}, {{ hypothesis_or('seen_immigration - counted', 'net') }}, null) as wanted_net
from side_by_side
