-- What published projections say about the columns of `indicators`, one row for each.
{% set of_the_structure = [
    'mean_age', 'median_age', 'sex_ratio', 'share_65_plus', 'share_80_plus', 'centenarians',
    'women_15_49', 'population_85_plus', 'share_85_plus',
    'ageing_index', 'young_dependency', 'old_dependency', 'total_dependency',
    'ageing_index_eurostat', 'young_dependency_eurostat', 'old_dependency_eurostat', 'total_dependency_eurostat'
] %}

with figures as (
    select * from {{ ref('official_projections') }}
),

totals as (
    select source, year, region, series as indicator, value
    from figures
    where
        (sex, birthplace, age_from) = ('all', 'all', 0) and age_to is null
        and series not in ('life_expectancy', 'qx')
    union all
    select source, year, region, 'e' || age_from || if(sex = 'all', '', '_' || sex), any_value(value)
    from figures
    where series = 'life_expectancy' and birthplace = 'all' and age_from in (0, 65)
    group by source, year, region, age_from, sex
),

-- The age structure can be measured only where every single age is given for both sexes.
population as (
    select source as scenario, year, region, sex, birthplace, least(age_from, 100) as age, value as population
    from figures
    where
        series = 'population' and sex != 'all' and birthplace = 'all' and is_finest
        and (age_from = age_to or age_from >= 100)
    qualify count(distinct sex || age) over (partition by source, year, region) = 202
),

structure as (
    {{ stock_indicators(year_keys(regional=true)) }}
),

balances as (
    select
        source, year, region,
        max(value) filter (indicator = 'births') - max(value) filter (indicator = 'deaths') as natural_growth,
        max(value) filter (indicator = 'immigration') - max(value) filter (indicator = 'emigration') as net_migration
    from totals
    group by all
),

derived as (
    select scenario as source, year, region, {{ as_rows(of_the_structure) }} from structure
    union all
    select source, year, region, {{ as_rows(['natural_growth', 'net_migration']) }} from balances
)

select source, year, region, indicator, value from totals
union all
select source, year, region, indicator, value from derived
anti join totals using (source, year, region, indicator)
where value is not null
