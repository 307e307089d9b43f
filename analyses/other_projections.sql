-- How do the projections that others have published differ from the latest one here?
-- At the turn of each decade, and in the last year that both have.
with latest as (
    select scenario from scenarios
    order by base_year desc, based_on is not null asc, scenario asc
    limit 1
)

select
    comparison.year,
    comparison.reference as projection,
    comparison.reference_value as population,
    latest.scenario,
    comparison.value as scenario_population,
    100 * (comparison.reference_value / comparison.value - 1) as percent_above_scenario
from comparison
inner join latest on comparison.projection = latest.scenario
where comparison.reference_kind = 'published' and comparison.indicator = 'population'
qualify comparison.year % 10 = 0 or comparison.year = max(comparison.year) over (partition by comparison.reference)
order by comparison.year asc, population desc
