-- Least squares of each year on the one before, with an intercept for each segment, and the
-- shocks that it leaves. A driver with under 10 such pairs, or that never moved, has no rows.
with history as (
    select * from {{ ref('driver_history') }}
),

drivers as (
    select * from {{ ref('drivers') }}
),

centred as (
    select
        scenario,
        driver,
        segment,
        later.year,
        later.value - avg(later.value) over one_segment as this_year,
        earlier.value - avg(earlier.value) over one_segment as last_year
    from history as later
    inner join history as earlier using (scenario, driver, segment)
    where earlier.year = later.year - 1
    window one_segment as (partition by scenario, driver, segment)
    -- A lone pair is used up by its segment's intercept.
    qualify count(*) over one_segment > 1
),

fits as (
    select
        scenario,
        driver,
        count(*) as pairs,
        count(distinct segment) as segments,
        sum(this_year * last_year) / sum(last_year * last_year) as slope
    from centred
    group by all
    having pairs >= 10 and max(abs(last_year)) > 1e-9
),

-- Least squares understates persistence by (1 + 3 slope) / n, and more with each extra intercept.
corrected as (
    select
        *,
        slope + (segments * (1 + slope) + 2 * slope) / pairs as unbounded_persistence,
        greatest(0, least(max_persistence, unbounded_persistence)) as persistence
    from fits
    inner join drivers using (driver)
)

select
    scenario,
    driver,
    year,
    pairs - segments - 1 as degrees_of_freedom,
    unbounded_persistence,
    persistence,
    this_year - persistence * last_year as shock
from centred
inner join corrected using (scenario, driver)
