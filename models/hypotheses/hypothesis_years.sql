-- Every parameter of every group, year by year. `hypothesis_or` says how the columns combine.
with runs as (
    select * from {{ ref('runs') }}
),

hypotheses as (
    select * from {{ ref('active_hypotheses') }}
),

last_points as (
    select scenario, max(year) as last_point from hypotheses
    group by all
),

-- Past the horizon too, since a point out there can still set the scale of origin rates.
years as (
    select
        scenario, basis, immigration_method,
        {{ projected_years('greatest(horizon, last_point + 1)') }} as year
    from runs
    left join last_points using (scenario)
),

-- (v f1 + s1) f2 + s2 = v f1 f2 + (s1 f2 + s2): each addition grows by the factors after it.
change_steps as (
    select
        scenario, parameter, sex, birthplace, year, operation,
        {{ interpolate('change_years', 'change_values', 'year') }} as amount,
        coalesce(product(if(operation = 'multiply', amount, 1)) over (
            partition by scenario, parameter, sex, birthplace, year
            order by step rows between 1 following and unbounded following
        ), 1) as later_factors
    from {{ ref('hypothesis_changes') }}
    inner join years using (scenario)
    where not moves_line
),

changes as (
    select
        scenario, parameter, sex, birthplace, year,
        product(amount) filter (operation = 'multiply') as factor,
        sum(amount * later_factors) filter (operation = 'add') as shift
    from change_steps
    group by all
),

shocks as (
    select scenario, parameter, sex, birthplace, year, value as shock
    from hypotheses
    where operation = 'shock'
    qualify depth = min(depth) over (partition by scenario, family, sex, birthplace, year)
),

lines as (
    select
        broken.*,
        smoothing_nodes,
        [
            {{ interpolate('point_years', 'point_values', 'node') }}
            for node in smoothing_nodes
        ] as node_values
    from {{ ref('hypothesis_lines') }} as broken
    inner join runs using (scenario)
)

select
    scenario,
    parameter,
    family,
    kind,
    sex,
    birthplace,
    year,
    reference,
    weight,
    coalesce(year in given_years, false) as is_point,
    {{ interpolate('point_years', 'point_values', 'year') }} as broken_line,
    if(
        kind = 'count'
        and year >= smoothing_nodes[1]
        and not (parameter = 'immigration' and immigration_method = 'origin_rates'),
        round({{ polynomial('smoothing_nodes', 'node_values', 'least(year, smoothing_nodes[-1])') }}),
        broken_line
    ) as line,
    coalesce(factor, 1) as factor,
    coalesce(shift, 0) as shift,
    shock
from years
inner join {{ ref('observed_levels') }} using (basis)
inner join {{ ref('known_parameters') }} using (parameter)
left join lines using (scenario, parameter, sex, birthplace)
left join changes using (scenario, parameter, sex, birthplace, year)
left join shocks using (scenario, parameter, sex, birthplace, year)
