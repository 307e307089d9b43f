-- How far did the deaths, births and migration of 2020 lie from those expected without COVID-19?
-- Needs examples/covid. The age of a birth is the mother's.
with groups as (
    select scenario, component, least(age_from - age_from % 10, 90) as decade, projected, observed
    from accuracy_by_age
    where scenario = 'no_pandemic' and year = 2020
)

select
    scenario,
    component,
    case
        when decade is null then 'all'
        when decade = 90 then '90+'
        else concat(decade, '-', decade + 9)
    end as ages,
    sum(projected) as expected,
    sum(observed) as recorded,
    recorded - expected as excess,
    100 * excess / nullif(expected, 0) as percent_excess
from groups
group by scenario, component, rollup (decade)
order by component, decade nulls first
