-- Consistency factors that are far from 1, in a cohort with at least 1% of its group's events. The
-- regions' own rates then say something else than the nation's, unless a scenario has them give way on purpose.
{{ config(materialized='ephemeral') }}

with cohorts as (
    {% for rate, series in [('mortality', 'deaths'), ('emigration', 'emigration'), ('fertility', 'births')] %}
        select
            scenario, year, sex, birthplace, age_at_start,
            '{{ series }}' as series,
            any_value({{ rate }}_factor) as factor,
            sum({{ rate }}_rate * (population_start + population_end)) as events
        from {{ ref('regional_projection') }}
        group by all
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

assumed as (
    select scenario from {{ ref('regional_targets') }}
    union
    select scenario from {{ ref('regional_schedules') }}
),

giving_way as (
    select scenario from {{ ref('runs') }}
    semi join assumed using (scenario)
    where regional_balance = 'top_down'
),

large as (
    select * from cohorts
    anti join giving_way using (scenario)
    qualify
        factor not between 0.8 and 1.25 and factor > 0 and events > 0
        and events >= 0.01 * sum(events) over (partition by scenario, series, year, sex, birthplace)
)

select
    scenario,
    'method' as topic,
    'warning' as severity,
    series,
    format(
        'From {} the regions'' rates need a factor of up to {:.2f} to add up to the nation''s {}. See '
        || 'consistency_factors, and check that the regional and national figures agree.',
        min(year), arg_max(factor, abs(ln(factor))), series
    ) as message
from large
group by scenario, series
