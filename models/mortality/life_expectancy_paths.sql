-- The path of e0, with the logistic as its `set_value` where there is one.
with plans as (
    select * exclude (horizon) from {{ ref('mortality_plans') }}
),

horizons as (
    select scenario, horizon from {{ ref('runs') }}
),

paths as (
    select * from {{ ref('hypothesis_paths') }}
    where parameter = 'life_expectancy'
)

select
    scenario,
    sex,
    year,
    if(maximum is null, set_value, {{ logistic_path('year', 'maximum') }}) as set_value,
    factor,
    addend,
    shock
from paths
inner join horizons using (scenario)
left join plans using (scenario, sex)
left join {{ ref('life_expectancy_curves') }} using (scenario, sex)
where year < horizon
