{{ config(materialized='ephemeral') }}
-- The net migration rate returns to a long-run mean, and the faster the further it is from it. That
-- mean starts near the country's own, and fades towards what is usual for countries like it.
with history as (
    select * from {{ ref('pooled_history') }}
),

parameters as (
    {{ pooled_by_series() }}
),

-- Life expectancy, against that of its day, stands for how well off a country is.
standing as (
    select scenario, level - pooled['frontier'] * (year - 2000) as standing
    from history
    inner join parameters on parameters.series = 'net_migration'
    where history.series = 'life_expectancy' and years_ago = 0
),

own as (
    select
        scenario,
        series,
        base_year,
        horizon,
        count(*) as years,
        max(year) as last_year,
        arg_max(level, year) as last_rate,
        avg(level) as mean_rate
    from history
    where series = 'net_migration' and is_pooled
    group by all
),

people as (
    select scenario, sum(population) as base_people
    from {{ ref('base_population') }}
    inner join {{ ref('runs') }} using (basis)
    where level = 'nation'
    group by scenario
),

rates as (
    select
        scenario,
        year,
        year - last_year as ahead,
        (1 + tanh(coalesce(standing - pooled['anchor'], 0) / pooled['width'])) / 2 as rise,
        pooled['low'] + (pooled['high'] - pooled['low']) * rise as usual_rate,
        pooled['weight'] * years / (years + pooled['prior_years']) * pooled['fade'] ** ahead as trust,
        usual_rate + trust * (mean_rate - usual_rate) as long_run,
        last_rate - long_run as excess,
        long_run + excess / (1 + abs(excess) * ahead / pooled['surge']) as rate
    from (select *, {{ projected_years() }} as year from own) as projected
    inner join parameters using (series)
    left join standing using (scenario)
),

growth as (
    select scenario, year, level as natural_growth from {{ ref('pooled_levels') }}
    where series = 'natural_growth'
),

-- The projection is still to come, so the rate applies to the base population, grown by its migrants
-- and by what the past suggests of births and deaths.
grown as (
    select
        scenario,
        year,
        rate,
        rate + coalesce(natural_growth, 0) as growth_rate,
        sum(growth_rate) over (partition by scenario order by year) - growth_rate as growth_so_far
    from rates
    left join growth using (scenario, year)
)

select scenario, year, rate, base_people * exp(growth_so_far / 1000) * rate / 1000 as people
from grown
inner join people using (scenario)
