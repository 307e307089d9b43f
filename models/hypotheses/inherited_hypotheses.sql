-- Step 1. The rows that reach each scenario from itself and its ancestors. A smaller `depth` is nearer.
with runs as (
    select * from {{ ref('runs') }}
),

methods as (
    select * from {{ ref('chosen_methods') }}
),

-- A group of one region is that region.
areas as (
    select
        region as given_region,
        if(level = 'group' and len(members) = 1, members[1], region) as region,
        level = 'nation' as is_national
    from {{ ref('areas') }}
),

nation as (
    select region from areas
    where is_national
),

written as (
    select
        lineage.scenario, ancestor, depth, parameter, year, operation, source, assumed,
        coalesce(hypotheses.region, nation.region) as given_region,
        sex as given_sex,
        if(parameter = 'native_share_of_births', 'all', birthplace) as given_birthplace,
        value as given_value,
        coalesce(year < restarted_in, false) as is_outdated
    from {{ ref('scenario_lineage') }} as lineage
    inner join {{ ref('input_hypotheses') }} as hypotheses on ancestor = hypotheses.scenario
    cross join nation
    where lineage.scenario in (select runs.scenario from runs)
),

-- A pooled method's path counts as set just before the hypotheses of the scenario that chose it.
pooled as (
    select
        scenario, method_depth + 0.5 as depth, parameter, year, 'set' as operation,
        nation.region as given_region,
        sex as given_sex,
        'all' as given_birthplace,
        value as given_value,
        false as is_outdated
    from {{ ref('pooled_paths') }}
    inner join {{ ref('known_parameters') }} as known using (parameter)
    inner join methods using (scenario)
    cross join nation
    where methods.method_setting = coalesce(known.method_setting, 'immigration_method')
),

rows_given as (
    select * from written
    union all by name
    select * from pooled
),

reaching as (
    select rows_given.*, region, is_national, family, kind, subject
    from rows_given
    inner join areas using (given_region)
    inner join {{ ref('known_parameters') }} using (parameter)
    left join methods using (scenario, method_setting)
    where kind != 'uncertainty' and floor(depth) <= coalesce(method_depth, depth)
),

nets as (
    select scenario, floor(min(depth)) as net_depth from reaching
    where parameter = 'net_migration' and operation = 'set' and is_national
    group by scenario
)

select *, 0 as seen_from from reaching
union all by name
-- Emigration under a net is worked out from immigration as the net's own scenario saw it, so that a
-- descendant who changes immigration leaves emigration alone.
select
    reaching.* replace ('immigration_behind_net' as parameter, 'immigration_behind_net' as family),
    net_depth as seen_from
from reaching
inner join nets using (scenario)
where parameter = 'immigration' and is_national and depth >= net_depth
