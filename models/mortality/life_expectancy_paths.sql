-- The long-run path of e0, in `line`: the logistic where there is one, else the broken line, else
-- null. Shocks and yearly changes stay beside it.
with plans as (
    select * from {{ ref('mortality_plans') }}
),

curves as (
    select * from {{ ref('life_expectancy_curves') }}
),

paths as (
    select * from {{ ref('hypothesis_paths') }}
    where parameter = 'life_expectancy'
)

select
    scenario,
    sex,
    year,
    if(maximum is null, line, {{ logistic_path('year', 'maximum') }}) as line,
    factor,
    shift,
    shock
from paths
inner join plans using (scenario, sex)
left join curves using (scenario, sex)
where year < horizon
