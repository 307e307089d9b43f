-- How much growth is owed to migration, the migrants' descendants included?
-- For the scenario that others are based on, against itself with the borders closed.
with root as (
    select min(scenario) as name from scenarios
    where based_on is null
),

closed as (
    select scenario, year, sum(population) as population
    from what_if(scenario := (select name from root), immigration := 0, emigration := 0)
    group by scenario, year
)

select
    scenario,
    year,
    indicators.population,
    indicators.population - first_value(indicators.population) over (order by year) as growth,
    indicators.population - closed.population as owed_to_migration,
    coalesce(sum(indicators.net_migration) over earlier_years, 0) as net_migrants,
    owed_to_migration - net_migrants as their_births_less_deaths
from indicators
inner join closed using (scenario, year)
window earlier_years as (order by year rows between unbounded preceding and 1 preceding)
order by year
