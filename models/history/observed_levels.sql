-- For every parameter and every group that a hypothesis can name: the `observed` value that its
-- path starts from, the `reference` that splits a value given for `all` and serves where there is
-- no hypothesis, and the group's `weight` when birthplaces are merged.
with years as (
    select * from {{ ref('window_years') }}
    where scope = 'nation'
),

fertility_rates as (
    select
        basis,
        coalesce(birthplace, 'all') as birthplace,
        age,
        sum(exposure) as women,
        coalesce(sum(girls + boys) / nullif(women, 0), 0) as rate
    from {{ ref('observed_by_age') }}
    inner join years using (year)
    where series = 'births' and is_latest and level = 'nation' and sex = 'female' and age between 15 and 49
    group by basis, age, rollup (birthplace)
),

fertility as (
    select
        basis,
        unnest(['tfr', 'mean_age_childbearing', 'native_share_of_births']) as parameter,
        'all' as sex,
        birthplace,
        unnest([sum(rate), {{ mean_age('rate') }}, 1]) as observed,
        sum(women) as weight
    from fertility_rates
    group by basis, birthplace
),

mortality as (
    select
        basis,
        'life_expectancy' as parameter,
        coalesce(sex, 'all') as sex,
        'all' as birthplace,
        sum(life_expectancy * (sex_share + 1e-12)) / sum(sex_share + 1e-12) as observed
    from {{ ref('mortality_history') }}
    inner join {{ ref('sex_at_birth') }} using (basis, sex)
    where is_latest and age = 0
    group by basis, rollup (sex)
)

select *, observed as reference from fertility
union all by name
select *, observed as reference from mortality
union all by name
select * from {{ ref('observed_migration_levels') }}
