-- The three summaries of each region's fertility, on log trends anchored to the last observed year.
with summaries as (
    select * from {{ ref('regional_fertility_summaries') }}
),

years as (
    select distinct basis, {{ projected_years('regional_horizon') }} as year from {{ ref('runs') }}
),

years_by_birthplace as (
    select distinct year from {{ ref('source_tables') }}
    where grid = 'births' and has_regions and has_birthplace
),

-- Unless every year has a table of births by region and birthplace, a trend by birthplace would
-- measure the prior. Both groups then follow the trend of all women.
evidence as (
    select basis, count(years_by_birthplace.year) = count(*) as tells_birthplaces_apart
    from summaries
    left join years_by_birthplace using (year)
    group by basis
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

changes as (
    select
        basis,
        region,
        year,
        birthplace as followed,
        coalesce({{ anchored_trend('differential_trend', 'last_differential') }} / last_differential, 1) as growth,
        coalesce({{ anchored_trend('median_trend', 0) }}, 0) as delay,
        coalesce({{ anchored_trend('range_trend', 0) }}, 0) as widening
    from trends
    inner join years using (basis)
)

-- Chance can give a small place a steep trend, so each stays within limits of its last value.
select
    basis,
    region,
    birthplace,
    year,
    last_differential * least(greatest(growth, 0.5), 2) as differential,
    last_median + least(greatest(delay, -last_range / 2), last_range / 2) as median_age,
    last_range + least(greatest(widening, -last_range / 2), last_range) as interquartile_range,
    is_borrowed,
    followed != birthplace as follows_all_women,
    coalesce(
        growth not between 0.5 and 2
        or abs(delay) > last_range / 2
        or widening not between -last_range / 2 and last_range,
        false
    ) as is_limited
from trends
inner join evidence using (basis)
inner join changes using (basis, region)
where birthplace != 'all' and followed = if(tells_birthplaces_apart, birthplace, 'all')
