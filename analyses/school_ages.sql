-- How does the number of children aged 6 to 15 change in each region?
with children as (
    select scenario, year, region, region_name, sum(population) as children
    from regional_population
    where scenario != 'observed' and age between 6 and 15
    group by scenario, year, region, region_name
)

select
    scenario,
    region,
    region_name,
    arg_min(children, year) as children_at_start,
    arg_max(children, year) as final_children,
    100 * (final_children / children_at_start - 1) as percent_change
from children
group by scenario, region, region_name
order by scenario, percent_change
