-- Without model tables: each age's hazard falls as the built-in standard's does from the start table's
-- life expectancy upward, which is ever more at old ages, until e0 meets its path. The population keeps
-- its own departures from the standard. A path below the start is left to the scaling of hazards.
{{ config(materialized='ephemeral') }}

with standard as (
    select
        sex, centre, scale,
        {% for name in ['standard_a', 'standard_b', 'standard_c'] %}
            list({{ name }} order by age) as {{ name }},
        {% endfor %}
    from ({{ standard_by_age('model') }}) as by_age
    group by all
),

problems as (
    select list(scenario) as scenarios, sex, year, line, start_e0, start_qx, start_ax
    from {{ ref('mortality_plans') }}
    inner join {{ ref('life_expectancy_paths') }} using (scenario, sex)
    where age_pattern = 'standard'
    group by all
),

solved as (
    select
        *,
        [{{ standard_rate('start_e0', '[position]') }} for position in range(1, 102)] as start_rates,
        {% set e0 = life_expectancy_at_birth(
            scaled_qx('start_qx[position]', standard_decline('guess')),
            'start_ax[position]',
            'start_ax[101] / ' ~ standard_decline('guess', 101)
        ) %}
        if(line > start_e0, {{ find_root(e0 ~ ' - line', 0, 50, 18) }}, 0) as gain
    from problems
    inner join standard using (sex)
),

declines as (
    select *, [{{ standard_decline('gain') }} for position in range(1, 102)] as factors from solved
)

select
    unnest(scenarios) as scenario,
    sex,
    year,
    [{{ scaled_qx('start_qx[i]', 'factor') }} for factor, i in factors] as qx,
    list_append(start_ax[:100], start_ax[101] / factors[101]) as ax,
    false as is_capped
from declines
