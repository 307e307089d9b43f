-- The walks that match other countries' errors, as parameters of each scenario. The sd and the drift
-- follow a trait that foretells large errors. The sd then follows the scenario's own past, in the
-- measure that a calm past has foretold a calm future.
with runs as (
    select scenario from {{ ref('simulated_runs') }}
),

parameters as (
    {{ pooled_by_series() }}
),

-- The ages of migrants are the less sure, the more migrants there are.
history as (
    select * replace (unnest(if(series = 'net_migration', [series, 'old_age'], [series])) as series)
    from {{ ref('pooled_history') }}
),

traits as (
    select
        scenario,
        series,
        -- Few of the pooled countries have been beyond these bounds, so the slopes stop there.
        case series
            when 'tfr' then ln(least(greatest(arg_max(level, year), 1), 6))
            when 'life_expectancy' then least(greatest(arg_max(level, year), 60), 75)
            when 'net_migration' then ln(1 + avg(abs(level)))
            when 'old_age' then ln(1 + least(avg(abs(level)), 50))
        end as trait
    from history
    group by scenario, series
),

own as (
    select scenario, replace(parameter, '_sd', '') as series, estimate as own_sd
    from {{ ref('driver_estimates') }}
    where ends_with(parameter, '_sd') and estimate > 0
),

scaled as (
    select
        *,
        coalesce(trait - pooled['usual_trait'], 0) as excess,
        own_sd / pooled['usual_own_sd'] / exp(pooled['own_slope'] * excess) as unrest,
        -- A series that was smoothed or interpolated looks calmer than any population is.
        greatest(coalesce(unrest, 1), 0.25) ** coalesce(pooled['own_weight'], 0) as by_past
    from runs
    cross join parameters
    left join traits using (scenario, series)
    left join own using (scenario, series)
    where pooled['sd'] is not null
),

names as (
    select unnest(['sd', 'persistence', 'momentum', 'drift', 'sd_spread', 'tails', 'sex_contrast']) as statistic
),

statistics as (
    select
        *,
        pooled[statistic] * exp(coalesce(pooled[statistic || '_slope'], 0) * excess) as by_trait
    from scaled
    cross join names
    where pooled[statistic] is not null
)

-- Rounded, so that the order in which the database adds numbers up cannot reach the trajectories.
select
    scenario,
    series as driver,
    statistic,
    round(by_trait * if(statistic = 'sd', by_past, 1), 6) as value,
    round(by_trait, 6) as default_value,
    case
        when statistic != 'sd' or pooled['own_weight'] is null then 'pooled'
        when own_sd is null then 'default'
        else 'estimated'
    end as origin
from statistics
