-- The fitted history by single age, for the nation and the regions. An unknown flow is null.
with stocks as (
    select * from {{ ref('stocks') }}
),

girls as (
    select * exclude (sex) from {{ ref('fitted_births') }}
    where sex = 'female'
),

boys as (
    select * exclude (sex) from {{ ref('fitted_births') }}
    where sex = 'male'
),

moves as (
    select * from {{ ref('fitted_internal_migration') }}
),

nation as (
    select region from {{ ref('areas') }}
    where level = 'nation'
),

departures as (
    select * exclude (destination) from moves
    where destination in (select nation.region from nation)
),

arrivals as (
    select * exclude (region) rename (destination as region) from moves
    where region in (select nation.region from nation)
)

select
    stocks.* exclude (stock_start, stock_end, exposure),
    unnest(range(101))::integer as age,
    unnest(stocks.stock_start) as stock_start,
    unnest(stocks.stock_end) as stock_end,
    unnest(stocks.exposure) as exposure,
    -- Births stand on the rows of their mothers.
    unnest(girls.by_age) * (stocks.sex = 'female')::integer as girls,
    unnest(boys.by_age) * (stocks.sex = 'female')::integer as boys,
    unnest(deaths.by_age) as deaths,
    unnest(immigration.by_age) as immigration,
    unnest(emigration.by_age) as emigration,
    unnest(arrivals.by_age) as internal_in,
    unnest(departures.by_age) as internal_out
from stocks
left join {{ ref('fitted_deaths') }} as deaths using (year, region, sex, birthplace)
left join {{ ref('fitted_immigration') }} as immigration using (year, region, sex, birthplace)
left join {{ ref('fitted_emigration') }} as emigration using (year, region, sex, birthplace)
left join arrivals using (year, region, sex, birthplace)
left join departures using (year, region, sex, birthplace)
left join girls using (year, region, birthplace)
left join boys using (year, region, birthplace)
