-- How many more deaths and fewer births did each community have in 2020 than at its rates of 2019?
-- The rates are by sex and age on 1 January, so a change in the age structure is no part of it.
with cohorts as (
    select
        scenario, parent, parent_name, year, sex, age_at_start,
        sum(exposure) as people,
        sum(deaths) as died,
        sum(births) as born
    from regional_cohort_flows
    where scenario = 'observed' and year in (2019, 2020)
    group by scenario, parent, parent_name, year, sex, age_at_start
)

select
    scenario,
    parent as community,
    parent_name as name,
    sum(pandemic.died) as deaths,
    deaths - sum(pandemic.people * usual.died / nullif(usual.people, 0)) as excess_deaths,
    100 * excess_deaths / (deaths - excess_deaths) as percent_excess_deaths,
    sum(pandemic.born) as births,
    births - sum(pandemic.people * usual.born / nullif(usual.people, 0)) as excess_births,
    100 * excess_births / (births - excess_births) as percent_excess_births
from cohorts as pandemic
inner join cohorts as usual using (scenario, parent, parent_name, sex, age_at_start)
where pandemic.year = 2020 and usual.year = 2019
group by scenario, parent, parent_name
order by percent_excess_deaths desc
