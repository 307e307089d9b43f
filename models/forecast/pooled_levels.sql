{{ config(materialized='ephemeral') }}
-- Each year a level changes as other countries' did at that level, and by a fading share of its lead.
with recursive parameters as (
    {{ pooled_by_series() }}
),

steps as (
    select scenario, series, horizon, last_year as year, level, lead
    from {{ ref('pooled_starts') }}
    inner join {{ ref('runs') }} using (scenario)
    union all
    select
        scenario,
        series,
        horizon,
        steps.year + 1 as next_year,
        steps.level + {{ usual_change('steps.level') }} + steps.lead * pooled['fade'] as next_level,
        steps.lead * pooled['fade'] as next_lead
    from steps
    inner join parameters using (series)
    where steps.year < horizon - 1
)

select scenario, series, year, level from steps
