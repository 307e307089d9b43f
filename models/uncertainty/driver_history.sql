-- Each driver's past as a scenario sees it, on the scale on which it is simulated. Years of
-- different segments are not comparable: a break in the migration statistics lies between them.
with runs as (
    select * from {{ ref('simulated_runs') }}
),

tables as (
    select grid as driver, source, year from {{ ref('source_fit') }}
    where grid in ('immigration', 'emigration') and rows_used > 0
),

cohort_flows as (
    select * from {{ ref('observed_cohorts') }}
    where level = 'nation'
),

observed as (
    select year, series as driver, level from {{ ref('observed_series') }}
    where series in ('tfr', 'life_expectancy', 'net_migration')
    union all
    select year, unnest(['immigration', 'emigration']) as driver, unnest([immigration, emigration_index]) as level
    from ({{ flow_indicators('year', regional=false) }}) as flows
),

-- A year none of whose tables also covers the year before comes from another statistic.
continued as (
    select distinct driver, later.year
    from tables as later
    inner join tables as earlier using (driver, source)
    where earlier.year = later.year - 1
),

usable as (
    select
        runs.scenario,
        driver,
        year,
        if(driver in ('life_expectancy', 'net_migration'), level, ln(level)) as value,
        driver in ('immigration', 'emigration') and (continued.year is null or year in migration_breaks) as is_break
    from observed
    left join continued using (driver, year)
    inner join runs on year between base_year - uncertainty_window and base_year - 1
    where
        (level > 0 or driver = 'net_migration')
        and (
            driver != 'life_expectancy'
            or (year >= coalesce(life_expectancy_since, year) and year not in excluded_mortality_years)
        )
)

select
    scenario,
    driver,
    year,
    value,
    count(*) filter (is_break) over (partition by scenario, driver order by year) as segment
from usable
