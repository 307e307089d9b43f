-- Turning ages into cohorts and smoothing them is linear. So it is done once, to one move at each
-- age, and the weights that result serve every pair of regions.
{{ config(materialized='ephemeral') }}

with single_moves as (
    select
        moved_at,
        age - 1 as age_at_start,
        {{ to_cohorts('(age = moved_at)::double') }} as intensity
    from range(101) as moves (moved_at)
    cross join range(101) as ages (age)
    window by_age as (partition by moved_at order by age)
),

smoothed as (
    {{ smooth_calendar('single_moves', 'moved_at') }}
),

by_cohort as (
    select age_at_start, list(intensity order by moved_at) as weights from smoothed
    group by all
)

select list(weights order by age_at_start) as weights_by_cohort from by_cohort
