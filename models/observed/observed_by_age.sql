-- The fitted history by single age, for the nation and the regions. An unknown flow is null.
with stocks as (
    select * from {{ ref('stocks') }}
),

flows as (
    select
        year, region, sex, birthplace,
    {% for flow in ['births', 'deaths', 'immigration', 'emigration', 'internal_in', 'internal_out'] %}
        any_value(by_age) filter (flow = '{{ flow }}') as {{ flow }}{{ ',' if not loop.last }}
    {% endfor %}
    from {{ ref('observed_flows') }}
    group by all
),

girls as (
    select year, region, birthplace, births as by_age from flows
    where sex = 'female'
),

boys as (
    select year, region, birthplace, births as by_age from flows
    where sex = 'male'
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
    unnest(flows.deaths) as deaths,
    unnest(flows.immigration) as immigration,
    unnest(flows.emigration) as emigration,
    unnest(flows.internal_in) as internal_in,
    unnest(flows.internal_out) as internal_out
from stocks
left join flows using (year, region, sex, birthplace)
left join girls using (year, region, birthplace)
left join boys using (year, region, birthplace)
