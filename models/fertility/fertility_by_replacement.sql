-- Method `replacement`: all women share the last observed age pattern, at the level where each
-- leaves one daughter under that year's life table.
with runs as (
    select scenario, basis from {{ ref('runs') }}
    where fertility_method = 'replacement'
),

pattern as (
    select
        basis,
        birthplace,
        age,
        sum(rate * women) over all_women / nullif(sum(women) over all_women, 0) as rate
    from {{ ref('fertility_history') }}
    where scope = 'nation' and is_latest
    window all_women as (partition by basis, age)
),

girls as (
    select scenario, year, sum(share) as sex_share from {{ ref('projected_birth_shares') }}
    where mother_birthplace = 'native' and sex = 'female'
    group by all
),

life_tables as (
    select * from {{ ref('projected_life_tables') }}
    where sex = 'female'
)

select
    scenario,
    year,
    birthplace,
    age,
    coalesce(
        rate / nullif(sum({{ daughters('sex_share') }}) over (partition by scenario, year, birthplace), 0), 0
    ) as rate
from runs
inner join pattern using (basis)
inner join life_tables using (scenario, age)
inner join girls using (scenario, year)
