-- What the `pooled` methods expect of each projected year, before any hypothesis.
with levels as (
    select scenario, series, year, level
    from {{ ref('pooled_levels') }}
    inner join {{ ref('runs') }} using (scenario)
    where year >= base_year
),

-- The two sexes are their mean and the gap between them, so they cannot drift apart.
life_expectancy as (
    select
        scenario,
        year,
        unnest(['female', 'male']) as sex,
        mean.level + unnest([0.5, -0.5]) * gap.level as value
    from levels as mean
    inner join levels as gap using (scenario, year)
    where mean.series = 'life_expectancy' and gap.series = 'life_expectancy_gap'
),

paths as (
    select scenario, series as parameter, 'all' as sex, year, level as value
    from levels
    where series in ('tfr', 'mean_age_childbearing')
    union all
    select scenario, 'life_expectancy', sex, year, value from life_expectancy
    union all
    select scenario, 'net_migration', 'all', year, people from {{ ref('pooled_migration') }}
)

select scenario, parameter, sex, year::integer as year, value from paths
