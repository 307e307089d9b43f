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
),

cohorts as (
    select
        basis, series, year, is_latest, in_window, age_at_start,
        coalesce(sex, 'all') as sex,
        coalesce(birthplace, 'all') as birthplace,
        sum(if(series = 'immigration', immigration, emigration)) as migrants,
        sum(exposure) as people
    from {{ ref('observed_cohorts') }}
    inner join years using (year)
    where series in ('immigration', 'emigration') and level = 'nation'
    group by basis, series, year, is_latest, in_window, age_at_start, cube (sex, birthplace)
),

flows as (
    select
        basis, series, year, is_latest, in_window, sex, birthplace,
        sum(people) as people,
        sum(migrants / nullif(people, 0)) as flow_index,
        sum(sum(migrants)) filter (sex = 'all') over both_sexes as total,
        sum(sum(migrants)) filter (sex = 'male') over both_sexes / nullif(total, 0) as male_share
    from cohorts
    group by basis, series, year, is_latest, in_window, sex, birthplace
    window both_sexes as (partition by basis, series, year, birthplace)
),

-- Emigration has a row for each sex, with the total of both, because an index for one sex can
-- replace it.
migration as (
    select
        basis, series, sex, birthplace,
        max(total) filter (is_latest) as latest_total,
        avg(total) filter (in_window) as mean_total,
        coalesce(max(flow_index) filter (is_latest), 0) as latest_index,
        coalesce(avg(flow_index) filter (in_window), 0) as mean_index,
        coalesce(avg(male_share) filter (in_window), 0.5) as male_share,
        avg(people) as people
    from flows
    group by all
),

levels as (
    select *, observed as reference from fertility
    union all by name
    select *, observed as reference from mortality
    union all by name
    select basis, series as parameter, sex, birthplace, latest_total as observed, mean_total as reference, mean_total as weight
    from migration where series = 'emigration' or sex = 'all'
    union all by name
    select basis, series || '_male_share' as parameter, sex, birthplace, male_share as observed, male_share as reference, mean_total as weight
    from migration where sex = 'all'
    union all by name
    select basis, 'emigration_index' as parameter, sex, birthplace, latest_index as observed, mean_index as reference, people as weight
    from migration where series = 'emigration'
    union all by name
    select
        basis, 'net_migration' as parameter, sex, birthplace,
        inward.latest_total - outward.latest_total as observed, inward.mean_total as reference, inward.mean_total as weight
    from migration as inward
    inner join migration as outward using (basis, sex, birthplace)
    where inward.series = 'immigration' and outward.series = 'emigration'
)

select * from levels
