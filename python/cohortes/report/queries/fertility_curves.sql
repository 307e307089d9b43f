-- Births per 1,000 women, by age: as the projection starts and ends, and as a long history starts.
with rates as (
    select * from fertility_rates
    where scenario = if(year < getvariable('base_year'), 'observed', getvariable('lead'))
    qualify
        year in (getvariable('base_year'), getvariable('horizon') - 1)
        or (year = min(year) over () and year <= getvariable('base_year') - 5)
),

curves as (
    select
        coalesce(birthplace, 'all') as mothers, year, age,
        1000 * coalesce(sum(rate * women) / nullif(sum(women), 0), avg(rate)) as rate
    from rates
    group by grouping sets ((birthplace, year, age), (year, age))
)

select mothers as birthplace, year, list(age order by age) as ages, list(round(rate, 3) order by age) as rates
from curves
group by all
order by all
