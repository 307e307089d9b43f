-- Deaths per 1,000 of those who reach each age: as the projection starts and ends, and as a long
-- history starts. The open age's is always 1,000, and a logarithmic axis has no zero.
with tables as (
    select * from life_tables
    where scenario = if(year < getvariable('base_year'), 'observed', getvariable('lead'))
    qualify
        year in (getvariable('base_year'), getvariable('horizon') - 1)
        or (year = min(year) over () and year <= getvariable('base_year') - 5)
)

select sex, year, list(age order by age) as ages, list(round(1000 * qx, 5) order by age) as rates
from tables
where qx > 0 and qx < 1
group by all
order by all
