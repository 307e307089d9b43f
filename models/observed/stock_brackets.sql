-- For each year, the published stocks on either side of it, and what detail both of them have.
{{ config(materialized='ephemeral') }}

with tables as (
    select * from {{ ref('source_tables') }}
),

stocks as (
    select
        scope,
        year,
        bool_or(age_groups >= 12 and (scope = 'nation' or has_regions)) as has_ages,
        bool_or(has_birthplace and (scope = 'nation' or has_regions)) as has_birthplace
    from tables
    cross join unnest(['nation', 'region']) as scopes (scope)
    where grid = 'population' and (scope = 'nation' or is_regional)
    group by all
),

by_birthplace as (
    select min(year) as first_by_birthplace from stocks
    where has_birthplace
),

-- A year's change of population tells its migration only beside its births and deaths.
accounted as (
    select year from {{ ref('published_years') }}
    group by year
    having bool_or(grid = 'births') and bool_or(grid = 'deaths' or (grid = 'life_tables' and covers_the_nation))
),

years as (
    select flows.year, first_by_birthplace, min(stocks.year) as next_stock
    from tables as flows
    cross join by_birthplace
    left join stocks on flows.year < stocks.year
    group by all
),

brackets as (
    select
        years.year,
        scope,
        any_value(coalesce(coalesce(next_stock, years.year) >= first_by_birthplace, false)) as by_birthplace,
        max(stocks.year) filter (stocks.year <= years.year) as stock_before,
        -- Only the very next stock serves: a later one would reach back past a base year.
        max(stocks.year) filter (stocks.year = next_stock) as stock_after
    from years
    cross join stocks
    group by all
)

select
    brackets.*,
    stock_before is not null and stock_after is not null
    and brackets.year in (select accounted.year from accounted) as is_balanced,
    coalesce(earlier.has_ages and later.has_ages, false) as stocks_have_ages,
    coalesce(earlier.has_birthplace and later.has_birthplace, false) as stocks_have_birthplace
from brackets
left join stocks as earlier on (brackets.scope, stock_before) = (earlier.scope, earlier.year)
left join stocks as later on (brackets.scope, stock_after) = (later.scope, later.year)
