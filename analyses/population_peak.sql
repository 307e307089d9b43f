-- When is the population largest, and where does it end?
select
    scenario,
    arg_max(year, population) as peak_year,
    max(population) as peak_population,
    max(year) as horizon,
    arg_max(population, year) as final_population
from indicators
where scenario != 'observed'
group by scenario
order by scenario
