-- Turning ages into cohorts and smoothing them is linear. So it is done once, to one move at each
-- age, and the weights that result serve every pair of regions.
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
)

select moved_at, age_at_start, intensity as weight from smoothed
