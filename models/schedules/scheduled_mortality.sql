{{ config(materialized='ephemeral') }}

-- Mortality schedules for each birthplace, and for `all`, in which they weigh as in the base population.
-- By completed age, each has its death `rate`.
with cells as (
    select *, if(component = 'qx', -ln(greatest(1 - value, 1e-9)), value) as hazard
    from {{ ref('scheduled_cells') }}
    where subject = 'mortality'
),

-- A qx of 1 says nothing of the open age. Its rate then stands to that of age 99 as in the observed
-- start table, or else a quarter above it, as where hazards rise by 8% a year.
open_ages as (
    select scenario, sex, -1 / (max(ax) filter (age = 100) * ln(1 - max(qx) filter (age = 99))) as open_ratio
    from {{ ref('mortality_history') }}
    inner join {{ ref('runs') }} using (basis)
    where is_latest
    group by all
),

rates as (
    select
        cells.*,
        case
            when age < 100 then hazard
            when component = 'qx' and value > 1 - 1e-9
                then greatest(lag(hazard) over by_age * coalesce(open_ratio, 1.25), 0.01)
            else greatest(hazard, 0.01)
        end as rate
    from cells
    left join open_ages using (scenario, sex)
    window by_age as (partition by scenario, region, year, sex, birthplace order by age)
)

select
    scenario, is_national, region, year, sex, age,
    coalesce(birthplace, 'all') as birthplace,
    min(component) as component,
    min(ages) as ages,
    if(min(value) = max(value), min(value), weighted_avg(value, people)) as value,
    if(min(rate) = max(rate), min(rate), weighted_avg(rate, people)) as rate
from rates
group by scenario, is_national, region, year, sex, age, rollup (birthplace)
