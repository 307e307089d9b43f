-- In how many years do deaths outnumber births, and when by most?
select
    scenario,
    count(natural_growth) as years,
    count(*) filter (natural_growth < 0) as years_of_decline,
    arg_min(year, natural_growth) as lowest_year,
    min(natural_growth) as lowest_natural_growth
from indicators
where scenario != 'observed'
group by scenario
order by scenario
