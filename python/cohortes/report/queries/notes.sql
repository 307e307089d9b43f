-- Everything else that the build noted, with the scenarios that share each note.
with notes as (
    select data_quality.*, regions.name as region_name
    from data_quality
    left join regions using (region)
    where
        (topic != 'misfit' or severity = 'warning')
        and (
            coalesce(scenario, 'observed') = 'observed'
            or list_contains(if(severity = 'warning', getvariable('listed'), getvariable('drawn')), scenario)
        )
)

select
    severity, topic, series, region_name, year, message,
    coalesce(list(distinct scenario order by scenario) filter (scenario != 'observed'), []) as scenarios
from notes
group by severity, topic, series, region_name, year, message
order by
    severity desc, topic != 'plausibility' asc, region_name is not null asc,
    series asc, region_name asc, year asc, message asc
