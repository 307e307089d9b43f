-- Death rates by age. A table with few deaths, or with an age that has none, leans on a standard:
-- the nation on the built-in one, and a region on the nation.
{{ config(materialized='ephemeral') }}

-- No rate is measured on less than half a person-year. Whole persons often give exactly a half,
-- which rounding error must not decide.
with observed as (
    select
        *,
        round(exposure, 6) < 0.5 as is_borrowed,
        bool_or(is_borrowed or deaths < 1e-6) over one_table or sum(deaths) over one_table < 20 as is_sparse
    from {{ ref('closed_deaths') }}
    window one_table as (partition by year, region, sex)
),

sparse as (
    select * from observed
    qualify bool_or(is_sparse) over (partition by year, region)
),

measured as (
    select *, deaths / exposure as rate from observed
    anti join sparse using (year, region)
),

nation as (
    select * from sparse
    where level = 'nation'
),

nation_with_standard as (
    {{ with_standard('nation', 'year') }}
),

national_rates as (
    {{ graduate_mortality('nation_with_standard', 'year') }}
),

standards as (
    select year, sex, age, rate as standard from national_rates
    union all
    select year, sex, age, rate from measured
    where level = 'nation'
),

regions_with_standard as (
    select * from sparse
    inner join standards using (year, sex, age)
    where level = 'region'
),

regional_rates as (
    {{ graduate_mortality('regions_with_standard', 'year, region') }}
)

select * from measured
union all by name
select * from national_rates
union all by name
select * from regional_rates
