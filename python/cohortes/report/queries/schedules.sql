-- The schedules in force in each scenario drawn. Those of many regions are one row.
select
    scenario, component, defined_in,
    coalesce(list(distinct name order by name) filter (name is not null), []) as region_names,
    min(year) as first_year,
    max(year) as last_year
from schedules
left join regions using (region)
where list_contains(getvariable('drawn'), scenario)
group by scenario, component, defined_in, region is null
order by scenario asc, region_names asc, component asc
