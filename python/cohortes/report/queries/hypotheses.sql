-- All the hypotheses of the leading scenario, and those that the others add to their parents'.
select
    scenario, parameter, sex, birthplace, operation,
    list(row(year, value) order by year) as points,
    coalesce(list(distinct source order by source) filter (source is not null), []) as sources,
    coalesce(bool_or(assumed), false) as assumed
from hypotheses
where scenario = getvariable('lead') or (scenario = defined_in and list_contains(getvariable('drawn'), scenario))
group by scenario, parameter, sex, birthplace, operation, defined_in
order by
    scenario asc,
    ends_with(parameter, '_share') asc,
    list_position(['tfr', 'mean_age_childbearing', 'life_expectancy', 'immigration'], parameter) asc,
    parameter asc, operation != 'set' asc, sex asc, birthplace desc, points asc
