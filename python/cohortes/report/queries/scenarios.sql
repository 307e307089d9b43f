-- Each scenario from end to end. The latest come first, and those that others are based on.
-- Flows and rates end a year before the horizon, and arg_max passes over that year's nulls.
with outcomes as (
    select
        scenario,
        arg_min(population, year) as population_start,
        arg_max(population, year) as population_end,
        100 * (population_end / nullif(population_start, 0) - 1) as change,
        first(year order by round(population, 3) desc, year asc) as peak_year,
        max(population) as peak_population,
        list(year order by year) filter (deaths > births) as deficit_years,
        arg_min(net_migration, year) as net_migration_start,
        arg_max(net_migration, year) as net_migration_end,
        sum(natural_growth) as natural_growth,
        sum(net_migration) as net_migration,
        arg_min(share_65_plus, year) as share_65_plus_start,
        arg_max(share_65_plus, year) as share_65_plus_end,
        arg_min(median_age, year) as median_age_start,
        arg_max(median_age, year) as median_age_end,
        arg_min(old_dependency, year) as old_dependency_start,
        arg_max(old_dependency, year) as old_dependency_end,
        arg_min(share_foreign_born, year) as share_foreign_born_start,
        arg_max(share_foreign_born, year) as share_foreign_born_end,
        arg_min(tfr, year) as tfr_start,
        arg_max(tfr, year) as tfr_end,
        arg_min(mean_age_childbearing, year) as mean_age_childbearing_start,
        arg_max(mean_age_childbearing, year) as mean_age_childbearing_end,
        arg_min(e0_female, year) as e0_female_start,
        arg_max(e0_female, year) as e0_female_end,
        arg_min(e0_male, year) as e0_male_start,
        arg_max(e0_male, year) as e0_male_end
    from indicators
    group by scenario
)

select *
from scenarios
inner join outcomes using (scenario)
order by base_year desc, scenario != 'central', based_on is not null, horizon desc, scenario asc
