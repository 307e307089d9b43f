{{ config(materialized='ephemeral') }}
-- Where each level starts from, and its `lead`: by how much it has lately outrun what is usual.
with history as (
    select * from {{ ref('pooled_history') }}
    where is_pooled and series != 'net_migration'
),

parameters as (
    {{ pooled_by_series() }}
),

-- Chance in few births or deaths is no news. `signal` is the share of a year's change that is, and
-- `blur` the weight that a Kalman filter leaves to each earlier year. They are 1 and 0 in a country.
weighted as (
    select
        *,
        -- The limit is the 95th percentile of yearly changes, so about three times a usual one.
        avg(noise) over one_series / (pooled['limit'] / 3) ** 2 as noise_ratio,
        1 / (1 + 2 * noise_ratio) as signal,
        1 - 2 / (1 + sqrt(1 + 4 * noise_ratio)) as blur,
        if(lag(year) over by_year = year - 1, lag(level) over by_year, null) as last_level,
        level - last_level - {{ usual_change('last_level') }} as surprise,
        if(abs(surprise) > pooled['limit'], sign(surprise) * pooled['limit'], surprise) as ordinary
    from history
    inner join parameters using (series)
    window
        one_series as (partition by scenario, series),
        by_year as (partition by scenario, series order by year)
),

summed as (
    select
        scenario,
        series,
        max(year) as last_year,
        any_value(signal) as signal,
        weighted_avg(level + years_ago * {{ usual_change('level') }}, blur ** years_ago) as last_level,
        -- Half a year of no surprise draws the lead of a short history towards none.
        coalesce(sum(ordinary * pooled['memory'] ** years_ago), 0)
        / (0.5 + coalesce(sum(pooled['memory'] ** years_ago) filter (ordinary is not null), 0)) as mean_surprise,
        -- A fall beyond the limit that has not yet been made good, as in an epidemic.
        least(sum(surprise - ordinary) filter (years_ago < 3), 0) as sudden_fall
    from weighted
    group by scenario, series
)

select
    scenario,
    series,
    last_year,
    last_level - signal * pooled['rebound'] * sudden_fall as level,
    signal * pooled['weight'] * mean_surprise as lead
from summed
inner join parameters using (series)
