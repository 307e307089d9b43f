{{ config(materialized='ephemeral') }}

-- Under top_down the nation's figures hold, even against a region's schedule.
with top_down as (
    select scenario from {{ ref('runs') }}
    where regional_balance = 'top_down'
),

scheduled as (
    select *, age - 1 as age_at_start from {{ ref('regional_schedules') }}
    semi join top_down using (scenario)
    -- Hypotheses rescale a schedule on purpose.
    anti join {{ ref('regional_targets') }} using (scenario)
),

compared as (
    select
        scenario, year, region,
        (population_start + population_end) / 2 as exposure,
        unnest(['deaths', 'births', 'immigration', 'emigration', 'naturalisation']) as series,
        unnest([
            (projected.mortality_rate - scheduled.mortality_rate) * exposure,
            (projected.fertility_rate_at_end_age - scheduled.fertility_rate) * exposure,
            projected.immigration - scheduled.immigration,
            projected.emigration_rate * exposure - coalesce(emigrants, scheduled.emigration_rate * exposure),
            (projected.naturalisation_rate - scheduled.naturalisation_rate) * exposure
        ]) as gap
    from scheduled
    inner join {{ ref('regional_projection') }} as projected
        using (scenario, year, region, sex, birthplace, age_at_start)
)

select
    scenario,
    'warning' as severity,
    'method' as topic,
    series,
    min(year) as year,
    format(
        'At some ages the regions'' schedules of {} cannot add up to the nation''s figures, and give way by {:.1f} '
        || 'people in all. To have them met in full, set regional_balance to bottom_up.',
        series, sum(abs(gap))
    ) as message
from compared
where abs(gap) > 0.001
group by scenario, series
