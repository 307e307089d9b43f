-- Methods `beta`, `pooled` and `constant`: the last observed rates, in every year.
with runs as (
    select scenario, basis, {{ projected_years() }} as year
    from {{ ref('runs') }}
    where fertility_method in ('beta', 'pooled', 'constant')
),

latest as (
    select basis, birthplace, age, rate from {{ ref('fertility_history') }}
    where scope = 'nation' and is_latest
)

select scenario, year, birthplace, age, rate
from runs
inner join latest using (basis)
