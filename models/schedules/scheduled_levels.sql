{{ config(materialized='ephemeral') }}

-- The level of each schedule in the base year, for the groups of `hypothesis_groups`.
with first_years as (
    select scenario, base_year as year from {{ ref('runs') }}
),

cells as (
    select * from {{ ref('scheduled_cells') }}
    semi join first_years using (scenario, year)
),

fertility_rates as (
    select
        scenario, region, coalesce(birthplace, 'all') as birthplace, age,
        sum(people) as women,
        weighted_avg(rate, people + 1e-9) as rate
    from {{ ref('scheduled_fertility') }}
    semi join first_years using (scenario, year)
    group by scenario, region, age, rollup (birthplace)
),

flows as (
    select
        scenario, region, subject,
        coalesce(sex, 'all') as sex,
        coalesce(birthplace, 'all') as birthplace,
        sum(if(is_count, by_cohort, by_cohort * people)) as migrants,
        sum(by_cohort) / (count(*) / 101) as mean_index,
        bool_or(is_count) as is_count,
        sum(people) as people
    from cells
    where subject in ('immigration', 'emigration')
    group by scenario, region, subject, cube (sex, birthplace)
)

select
    scenario, region,
    unnest(['tfr', 'mean_age_childbearing']) as parameter,
    'all' as sex,
    birthplace,
    unnest([sum(rate), {{ mean_age('rate') }}]) as value,
    sum(women) as weight
from fertility_rates
group by scenario, region, birthplace
union all
select scenario, region, 'life_expectancy', coalesce(sex, 'all'), 'all', avg(life_expectancy), 1
from {{ ref('scheduled_life_tables') }}
semi join first_years using (scenario, year)
where birthplace = 'all' and age = 0
group by scenario, region, rollup (sex)
having sex is not null or count(*) = 2
union all
select scenario, region, subject, sex, birthplace, migrants, migrants as weight from flows
union all
select scenario, region, 'emigration_index', sex, birthplace, mean_index, people from flows
where subject = 'emigration' and not is_count
union all
select
    scenario, region, 'net_migration', sex, birthplace,
    sum(if(subject = 'immigration', migrants, -migrants)), sum(migrants)
from flows
group by all
having count(*) = 2
