-- Which regions shrink, and is it through deaths or through departures?
select
    scenario,
    region,
    region_name,
    arg_min(population, year) as population_at_start,
    arg_max(population, year) as final_population,
    100 * (final_population / population_at_start - 1) as percent_change,
    sum(natural_growth) as natural_growth,
    sum(migratory_growth) as migratory_growth
from regional_indicators
where scenario != 'observed'
group by scenario, region, region_name
having final_population < population_at_start
order by scenario, percent_change
