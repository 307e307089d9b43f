with observed as (
    {{ as_scenario(ref('observed_life_tables'), 'nation') }}
),

projected as (
    select * from {{ ref('projected_life_tables') }}
)

select scenario, year, sex, age, qx, ax, survivors, person_years, life_expectancy
from observed
where is_preferred
union all
select scenario, year, sex, age, qx, ax, survivors, person_years, life_expectancy
from projected
