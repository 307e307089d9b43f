select
    scenario, year, region, sex, birthplace, age_at_start,
    start_is_published, end_is_published, population_start, population_end,
    births, deaths, immigration, emigration, internal_in, internal_out
from ({{ as_scenario(ref('observed_cohorts'), 'region') }}) as observed
where coalesce(deaths, births, immigration, emigration) is not null
