-- The errors of the scenarios that start in the observed past, and the mean of each family:
-- the scenarios that descend from one, and so share its methods.
with recursive families as (
    select scenario, scenario as family from scenarios
    where based_on is null
    union all
    select scenarios.scenario, families.family
    from scenarios
    inner join families on scenarios.based_on = families.scenario
)

select
    component, family, scenario, years_ahead,
    round(percent_error, 5) as percent_error,
    round(avg(abs(percent_error)) over (partition by component, family, years_ahead), 5) as family_error
from accuracy
inner join families using (scenario)
where list_contains(getvariable('listed'), scenario) and years_ahead > 0 and percent_error is not null
order by all
