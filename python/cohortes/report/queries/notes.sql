-- Everything else that the build noted. Notes that differ only in their year are one.
with notes as (
    select data_quality.*, regions.name as region_name
    from data_quality
    left join regions using (region)
    where
        (topic != 'misfit' or severity = 'warning')
        and (coalesce(scenario, 'observed') = 'observed' or list_contains(getvariable('drawn'), scenario))
)

select
    severity, series, region_name,
    replace(message, coalesce(' of ' || year, ''), '') as note,
    coalesce(list(distinct year order by year) filter (year is not null), []) as years,
    coalesce(list(distinct scenario order by scenario) filter (scenario != 'observed'), []) as scenarios
from notes
group by all
order by severity desc, series asc, years asc, region_name asc, note asc
