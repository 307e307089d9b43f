with plans as (
    select * from {{ ref('mortality_plans') }}
),

curves as (
    select * from {{ ref('life_expectancy_curves') }}
)

select
    scenario,
    sex,
    method,
    start_e0,
    minimum as logistic_minimum,
    maximum as logistic_maximum,
    if(end_qx is null, null, family) as model_family,
    age_pattern,
    own_weight
from plans
left join curves using (scenario, sex)
union all by name
select distinct scenario, sex, 'schedule' as method, 'schedule' as age_pattern
from {{ ref('schedules_in_force') }}
where is_national and subject = 'mortality'
