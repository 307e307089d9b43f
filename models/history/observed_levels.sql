-- Every parameter as it was observed, for each group that a hypothesis can name: its `latest` value,
-- the `usual` one that holds if nothing is assumed, and the group's `weight` among the others.
with areas as (
    select * from {{ ref('assumed_areas') }}
),

years as (
    select * from {{ ref('window_years') }}
),

smoothed as (
    select
        basis, scope, year, region, birthplace as projected_birthplace, age, rate,
        (girls + boys) / nullif(women, 0) as raw_rate
    from {{ ref('fertility_history') }}
    where is_latest
),

-- The history has only the birthplaces that are projected. Each of the others differs from it as observed.
fertility_rates as (
    select
        basis,
        area,
        coalesce(birthplace, 'all') as birthplace,
        age,
        sum(exposure) as women,
        weighted_avg(rate * coalesce((girls + boys) / nullif(exposure * raw_rate, 0), 1), exposure + 1e-12) as rate
    from {{ ref('observed_by_age') }}
    inner join areas using (region)
    inner join smoothed using (scope, year, region, age)
    inner join years using (basis, scope, year)
    where series = 'births' and sex = 'female' and projected_birthplace = {{ projected_birthplace() }}
    group by basis, area, age, rollup (birthplace)
),

fertility as (
    select
        basis,
        area,
        unnest(['tfr', 'mean_age_childbearing', 'native_share_of_births']) as parameter,
        'all' as sex,
        birthplace,
        unnest([sum(rate), {{ mean_age('rate') }}, 1]) as latest,
        sum(women) as weight
    from fertility_rates
    group by basis, area, birthplace
),

-- The nation starts from its smoothed table, and a group from the mean of its regions.
life_expectancies as (
    select basis, area, sex, life_expectancy
    from {{ ref('mortality_history') }}
    inner join areas on areas.scope = 'nation'
    where is_latest and age = 0
    union all
    select basis, area, sex, life_expectancy
    from {{ ref('observed_life_tables') }}
    inner join areas using (region)
    inner join years using (scope, year)
    where scope = 'region' and series = 'deaths' and is_latest and is_preferred and age = 0
),

mortality as (
    select
        basis,
        area,
        'life_expectancy' as parameter,
        coalesce(sex, 'all') as sex,
        'all' as birthplace,
        weighted_avg(life_expectancy, coalesce(sex_share, 0.5) + 1e-12) as latest
    from life_expectancies
    left join {{ ref('sex_at_birth') }} using (basis, sex)
    group by basis, area, rollup (sex)
),

boys as (
    select basis, area, 'male_share_of_births' as parameter, 'all' as sex, 'all' as birthplace, sex_share as latest
    from {{ ref('sex_at_birth') }} as shares
    inner join areas on areas.scope = 'nation'
    where shares.sex = 'male'
)

select *, latest as usual from fertility
union all by name
select *, latest as usual from mortality
union all by name
select *, latest as usual from boys
union all by name
select * from {{ ref('observed_migration_levels') }}
