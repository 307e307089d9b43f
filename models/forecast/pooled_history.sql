-- The last 40 years of each series, as a scenario with a `pooled` method or trajectories sees them.
with runs as (
    select * from {{ ref('runs') }}
),

observed as (
    select * from {{ ref('observed_series') }}
)

select
    scenario,
    base_year,
    horizon,
    series,
    'pooled' = case
        when series in ('net_migration', 'natural_growth') then immigration_method
        when series like 'life_expectancy%' then mortality_method
        else fertility_method
    end as is_pooled,
    year,
    max(year) over (partition by scenario, series) - year as years_ago,
    level,
    noise
from runs
inner join observed on year < base_year
where not (series like 'life_expectancy%' and year in excluded_mortality_years)
qualify years_ago < 40
