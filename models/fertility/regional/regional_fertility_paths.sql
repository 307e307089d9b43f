-- The three summaries of each region's fertility, on log trends anchored to the last observed year.
with summaries as (
    select * from {{ ref('regional_fertility_summaries') }}
),

years as (
    select distinct basis, {{ projected_years('regional_horizon') }} as year from {{ ref('runs') }}
),

-- A region with no births in its last year takes the nation's ages, and its own mean level.
trends as (
    select
        basis,
        base_year,
        region,
        birthplace,
        bool_or(is_latest and has_no_births) as is_borrowed,
        coalesce(max(nullif(differential, 0)) filter (is_latest), nullif(avg(differential), 0), 1) as last_differential,
        max(coalesce(median_age, national_median_age)) filter (is_latest) as last_median,
        max(coalesce(interquartile_range, national_interquartile_range)) filter (is_latest) as last_range,
        {{ log_trend('differential') }} as differential_trend,
        {{ log_trend('median_age') }} as median_trend,
        {{ log_trend('interquartile_range') }} as range_trend
    from summaries
    group by all
),

extended as (
    select
        *,
        coalesce(
            {{ anchored_trend('differential_trend', 'last_differential') }}, last_differential
        ) as free_differential,
        coalesce({{ anchored_trend('median_trend', 'last_median') }}, last_median) as free_median,
        coalesce({{ anchored_trend('range_trend', 'last_range') }}, last_range) as free_range
    from trends
    inner join years using (basis)
)

-- Chance can give a small place a steep trend, so each stays within limits of its last value.
select
    basis,
    region,
    birthplace,
    year,
    least(greatest(free_differential, last_differential / 2), last_differential * 2) as differential,
    least(greatest(free_median, last_median - last_range / 2), last_median + last_range / 2) as median_age,
    least(greatest(free_range, last_range / 2), last_range * 2) as interquartile_range,
    is_borrowed,
    coalesce(
        differential != free_differential or median_age != free_median or interquartile_range != free_range, false
    ) as is_limited
from extended
