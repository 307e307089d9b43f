-- Every setting of every scenario: its own, else the nearest ancestor's, else the default.
with lineage as (
    select * from {{ ref('scenario_lineage') }}
),

scenarios as (
    select distinct scenario from lineage
),

settings as (
    select * from {{ ref('input_settings') }}
),

known as (
    select * from {{ ref('known_settings') }}
),

new_windows as (
    select lineage.scenario, min(lineage.depth) as window_depth
    from lineage
    inner join settings on lineage.ancestor = settings.scenario
    where setting = 'migration_window'
    group by all
),

nearest as (
    select lineage.scenario, setting, settings.value, lineage.ancestor, lineage.depth
    from lineage
    inner join settings on lineage.ancestor = settings.scenario
    inner join known using (setting)
    left join new_windows on lineage.scenario = new_windows.scenario
    where
        (known.inherited or depth = 0)
        and (restarted_in is null or setting not in ('smoothing_nodes', 'migration_years'))
        and (setting != 'migration_years' or depth <= coalesce(window_depth, depth))
    qualify depth = min(depth) over (partition by lineage.scenario, setting)
)

select
    scenario,
    setting,
    coalesce(nearest.value, known.default_value) as value,
    nearest.value is null or nearest.value = coalesce(known.default_value, '') as is_default,
    nearest.ancestor as defined_in,
    nearest.depth
from scenarios
cross join known
left join nearest using (scenario, setting)
