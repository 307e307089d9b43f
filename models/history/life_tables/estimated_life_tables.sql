-- Life tables from deaths and exposure, with their hazards scaled to a published life expectancy. A year
-- without one keeps the last factor, since what deaths miss they go on missing, and a region without
-- any takes the nation's. With few deaths the factor is mostly that year's luck, and less of it is kept.
{{ config(materialized='ephemeral') }}

with risks as (
    {{ with_risks(ref('graduated_death_rates')) }}
),

published as (
    select * from {{ ref('published_life_expectancy') }}
),

both_sexes as (
    select * exclude (sex) from published
    where sex = 'all'
),

profiles as (
    select
        year, region, level, sex,
        sum(deaths) as deaths,
        list(qx order by age) as qx,
        list(ax order by age) as ax
    from risks
    semi join published using (year, region)
    group by all
),

-- A figure for both sexes together moves each by as much.
targets as (
    select
        profiles.*,
        {{ scaled_life_expectancy('1') }} as e0_of_deaths,
        coalesce(
            own.published_e0,
            e0_of_deaths + both_sexes.published_e0 - avg(e0_of_deaths) over (partition by year, region)
        ) as target_e0
    from profiles
    left join published as own using (year, region, sex)
    left join both_sexes using (year, region)
),

factors as (
    select
        year, region, level, sex, e0_of_deaths,
        exp({{ find_root('target_e0 - ' ~ scaled_life_expectancy('exp(guess)'), -4, 4, 24) }}) as factor,
        factor ** {{ credibility('deaths', 1000) }} as lasting_factor
    from targets
    where target_e0 is not null
),

nation as (
    select * from factors
    where level = 'nation'
),

adjustments as (
    select
        tables.*,
        coalesce(own.year = tables.year, false) as is_stated,
        if(is_stated, own.factor, coalesce(own.lasting_factor, nation.lasting_factor, 1)) as factor,
        if(is_stated, own.e0_of_deaths, null) as e0_of_deaths
    from (select distinct year, region, sex from risks) as tables
    asof left join factors as own
        on tables.region = own.region and tables.sex = own.sex and tables.year >= own.year
    asof left join nation
        on tables.sex = nation.sex and tables.year >= nation.year
)

select
    year, region, sex, age, is_closed, is_borrowed, is_sparse, exposure, e0_of_deaths,
    if(is_stated, rate * exposure, deaths) * factor as deaths,
    {{ scale_hazards('factor') }}
from risks
inner join adjustments using (year, region, sex)
