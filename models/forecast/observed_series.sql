-- The nation's past in six yearly series. `noise` is the variance that the chance of single
-- births and deaths adds to a year's figure, which matters in a small population.
with observed as (
    select * from {{ ref('observed_by_age') }}
    where level = 'nation'
),

tables as (
    select * from {{ ref('source_tables') }}
),

totals as (
    select
        year,
        sum(stock_start) as people,
        sum(girls + boys) as births,
        sum(deaths) as deaths,
        -- What the stocks leave unexplained has no break when the migration statistic changes.
        coalesce(
            if(bool_and(start_is_published and end_is_published), sum(stock_end), null)
            - people - sum(girls + boys) + sum(deaths),
            sum(immigration) - sum(emigration)
        ) as net_migration
    from observed
    group by year
),

fertility_rates as (
    select year, age, coalesce(sum(girls + boys) / nullif(sum(exposure), 0), 0) as rate
    from observed
    where sex = 'female' and age between 15 and 49 and girls is not null
    group by all
),

given_rates as (
    select year from tables
    where series = 'fertility_rates'
),

fertility as (
    select
        year,
        unnest(['tfr', 'mean_age_childbearing']) as series,
        unnest([sum(rate), {{ mean_age('rate') }}]) as level,
        -- Mothers' ages have a standard deviation of about 5.5 years.
        unnest([sum(rate) ** 2, 5.5 ** 2]) / greatest(births, 1) as noise,
        year in (select given_rates.year from given_rates) as stands_alone
    from fertility_rates
    inner join totals using (year)
    group by year, births
),

mortality as (
    select
        year,
        unnest(['life_expectancy', 'life_expectancy_gap']) as series,
        unnest([avg(life_expectancy), sum(if(sex = 'female', 1, -1) * life_expectancy)]) as level,
        -- And ages at death one of about 15.
        coalesce(unnest([1, 4]) * 15 ** 2 / nullif(deaths, 0), 0) as noise,
        true as stands_alone
    from {{ ref('observed_life_expectancy') }}
    left join totals using (year)
    group by year, deaths
    having count(*) = 2
),

stacked as (
    select * from fertility
    union all by name
    select * from mortality
    union all by name
    select year, 'net_migration' as series, 1000 * net_migration / nullif(people, 0) as level, 0 as noise
    from totals
    union all by name
    select
        year,
        'natural_growth' as series,
        1000 * (births - deaths) / nullif(people, 0) as level,
        (births + deaths) * (1000 / nullif(people, 0)) ** 2 as noise
    from totals
),

first_stock as (
    select min(year) as first_stock_year from tables
    where grid = 'population'
)

-- Events of the years before the first stock have no population to be a rate of. The last of them
-- serves all the same, since a projection from that stock has nothing else.
select year, series, level, noise
from stacked
cross join first_stock
where level is not null
qualify
    stands_alone or year >= first_stock_year
    or year = max(year) filter (year < first_stock_year) over (partition by series)
