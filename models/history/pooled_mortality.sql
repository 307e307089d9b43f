-- The steadier table that a small population leans on, in each year of the window: all the window's
-- deaths together, graduated, on one trend for both sexes and all ages as far as the deaths show one.
{{ config(materialized='ephemeral') }}

with life_tables as (
    select * from {{ ref('observed_life_tables') }}
    where level = 'nation' and is_preferred
),

years as (
    select * from {{ ref('window_years') }}
    where series = 'deaths' and scope = 'nation'
),

people as (
    select basis, sex, age, sum(population) as population from {{ ref('base_population') }}
    where level = 'nation'
    group by all
),

-- A published table does not say how many died, so the base population stands in for its exposure.
counts as (
    select
        basis, year, sex, age, is_published, is_sparse,
        coalesce(exposure, population) as exposure,
        coalesce(deaths, population * {{ death_rate() }}, 0) as deaths
    from life_tables
    inner join years using (year)
    inner join people using (basis, sex, age)
),

pooled as (
    select
        basis, sex, age,
        sum(deaths) as deaths,
        sum(exposure) as exposure,
        bool_or(is_sparse) as is_sparse,
        bool_and(is_published and not is_sparse) as is_given,
        least(count(*), 4) / count(*) as recent_share
    from counts
    group by all
),

with_standards as (
    {{ with_standard('pooled', 'basis') }}
),

graduated as (
    {{ graduate_mortality('with_standards', 'basis') }}
),

expected as (
    select
        basis, year, counts.deaths,
        counts.exposure * rate as expected,
        sum(year * expected) over (partition by basis) / sum(expected) over (partition by basis) as middle_year
    from counts
    inner join graduated using (basis, sex, age)
),

trends as (
    select
        basis,
        any_value(middle_year) as middle_year,
        sum((year - middle_year) ** 2 * expected) as information,
        {{ trend_credibility('information') }} * sum((year - middle_year) * deaths) / nullif(information, 0) as pace
    from expected
    group by basis
),

-- The start table rests on about four years, whose deaths decide how far it is trusted.
rates as (
    select
        basis, year, sex, age,
        rate * exp(coalesce(pace * (year - middle_year), 0)) as rate,
        if(is_given, 1, {{ credibility('recent_share * sum(deaths) over one_table', 5000) }}) as table_weight,
        table_weight * if(is_sparse, {{ credibility('recent_share * rate * exposure', 30) }}, 1) as own_weight
    from graduated
    inner join trends using (basis)
    inner join years using (basis)
    window one_table as (partition by basis, year, sex)
)

{{ with_risks('rates') }}
