{{ config(materialized='ephemeral') }}

-- Step 6. Every path, year by year, with a column for each operation. `hypothesis_or` combines them.
with runs as (
    select * from {{ ref('runs') }}
),

points as (
    select * from {{ ref('hypothesis_points') }}
),

last_points as (
    select scenario, max(year) as last_point from points
    group by all
),

-- Past the horizon too, since a point out there can still set the scale of origin rates.
years as (
    select scenario, {{ projected_years('greatest(horizon, last_point + 1)') }} as year
    from runs
    left join last_points using (scenario)
),

node_depths as (
    select scenario, depth as node_depth from {{ ref('resolved_settings') }}
    where setting = 'smoothing_nodes'
),

-- Smoothing nodes serve the national flows that were set with them, or before them.
lines as (
    select
        broken.*,
        if(
            is_national and kind = 'count' and node_depth <= set_depth and not {{ scales_origin_rates() }},
            smoothing_nodes, []
        ) as nodes,
        [{{ interpolate('point_years', 'point_values', 'node') }} for node in nodes] as node_values
    from {{ ref('hypothesis_lines') }} as broken
    inner join {{ ref('hypothesis_groups') }} using ({{ path_keys() }}, is_national)
    inner join runs using (scenario)
    inner join node_depths using (scenario)
),

-- (v f1 + s1) f2 + s2 = v f1 f2 + (s1 f2 + s2): each addition grows by the factors after it.
change_steps as (
    select
        {{ path_keys() }}, year, operation,
        {{ interpolate('change_years', 'change_values', 'year') }} as amount,
        coalesce(product(if(operation = 'multiply', amount, 1)) over (
            partition by {{ path_keys() }}, year order by step rows between 1 following and unbounded following
        ), 1) as later_factors
    from {{ ref('hypothesis_changes') }}
    inner join years using (scenario)
    where not moves_line
),

changes as (
    select
        {{ path_keys() }}, year,
        product(amount) filter (operation = 'multiply') as factor,
        sum(amount * later_factors) filter (operation = 'add') as addend
    from change_steps
    group by all
),

shocks as (
    select {{ path_keys() }}, year, value as shock
    from points
    where operation = 'shock'
    qualify depth = min(depth) over (partition by scenario, region, family, sex, birthplace, year)
)

select
    groups.* exclude (basis),
    year,
    set_depth,
    coalesce(year in given_years, false) as is_point,
    {{ interpolate('point_years', 'point_values', 'year') }} as unsmoothed_value,
    if(
        year >= nodes[1], round({{ polynomial('nodes', 'node_values', 'least(year, nodes[-1])') }}), unsmoothed_value
    ) as set_value,
    coalesce(factor, 1) as factor,
    coalesce(addend, 0) as addend,
    shock
from years
inner join {{ ref('hypothesis_groups') }} as groups using (scenario)
left join lines using ({{ path_keys() }})
left join changes using ({{ path_keys() }}, year)
left join shocks using ({{ path_keys() }}, year)
