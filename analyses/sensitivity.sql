-- Which matters most at the horizon: 10% more fertility, mortality, immigration or emigration?
-- For the scenario that others are based on.
with root as (
    select scenario as name, horizon from scenarios
    where based_on is null
    order by scenario
    limit 1
),

variants as (
    select 'fertility' as raised, * from what_if(scenario := (select name from root), fertility := 1.1)
    union all
    select 'mortality' as raised, * from what_if(scenario := (select name from root), mortality := 1.1)
    union all
    select 'immigration' as raised, * from what_if(scenario := (select name from root), immigration := 1.1)
    union all
    select 'emigration' as raised, * from what_if(scenario := (select name from root), emigration := 1.1)
)

select
    scenario,
    year,
    variants.raised,
    sum(variants.population) - any_value(indicators.population) as population_change,
    100 * sum(variants.population) filter (variants.age >= 65) / sum(variants.population)
    - any_value(indicators.share_65_plus) as share_65_plus_change
from variants
inner join indicators using (scenario, year)
where year = (select root.horizon from root)
group by scenario, year, variants.raised
order by abs(population_change) desc
