-- All the hypotheses of the leading scenario, and those that the others add to their parents'.
-- The empty row gives a `region` to the warehouses of versions that had none.
with stated as (
    select * from hypotheses
    union all by name
    select null::varchar as region
    where false
)

select
    scenario, parameter, sex, birthplace, operation,
    if(regions.level = 'nation', null, regions.name) as region_name,
    list(row(year, value) order by year) as points,
    coalesce(list(distinct source order by source) filter (source is not null), []) as sources,
    coalesce(bool_or(assumed), false) as assumed
from stated
left join regions using (region)
where scenario = getvariable('lead') or (scenario = defined_in and list_contains(getvariable('drawn'), scenario))
group by scenario, parameter, sex, birthplace, operation, defined_in, region, region_name
order by
    scenario asc,
    region_name asc nulls first,
    ends_with(parameter, '_share') asc,
    list_position(['tfr', 'mean_age_childbearing', 'life_expectancy', 'immigration'], parameter) asc,
    parameter asc, operation != 'set' asc, sex asc, birthplace desc, points asc
