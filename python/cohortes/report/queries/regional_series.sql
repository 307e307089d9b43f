-- Each region's indicators: the history up to the base year, then the projection.
with years as (
    select
        * exclude (scenario, region_name, parent, parent_name),
        max(population) filter (year = getvariable('base_year')) over (partition by region) as base_population,
        if(year > getvariable('base_year'), 100 * (population / nullif(base_population, 0) - 1), null) as change
    from regional_indicators
    where scenario = if(year < getvariable('base_year'), 'observed', getvariable('lead'))
),

figures as (
    unpivot years on columns(* exclude (region, year)) into name indicator value value
)

select indicator, year, region, round(value, 5) as value
from figures
where list_contains(getvariable('indicators'), indicator) and isfinite(value)
order by all
