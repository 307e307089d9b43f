-- Every method but the trend: the start table, mixed with the end table where there is one, by the
-- weight in 0..1 that brings e0 closest to its path. The built-in standard stands in for model tables.
with plans as (
    select * from {{ ref('mortality_plans') }}
    where age_pattern in ('model_table', 'scaled')
),

problems as (
    select list(scenario) as scenarios, sex, year, set_value, start_qx, start_ax, end_qx, end_ax
    from plans
    inner join {{ ref('life_expectancy_paths') }} using (scenario, sex)
    group by all
),

solved as (
    select
        *,
        {% set e0 = life_expectancy_at_birth(
            mixed_table('qx', 'guess'), mixed_table('ax', 'guess'), mixed_table('ax', 'guess', 101)
        ) %}
        if(end_qx is null, null, {{ find_root(e0 ~ ' - set_value', 0, 1, 24) }}) as weight
    from problems
)

select
    unnest(scenarios) as scenario,
    sex,
    year,
    {% for column in ['qx', 'ax'] %}
        [
            coalesce({{ mixed_table(column, 'weight') }}, unmixed)
            for unmixed, position in start_{{ column }}
        ] as {{ column }},
    {% endfor %}
    false as is_capped
from solved
union all
select * from {{ ref('mortality_by_standard') }}
