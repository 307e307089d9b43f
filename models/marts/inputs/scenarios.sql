with scenarios as (
    select * exclude (base_year, horizon) from {{ ref('input_scenarios') }}
),

lineage as (
    select * from {{ ref('scenario_lineage') }}
    where depth = 0
)

select scenario, based_on, base_year, horizon, regional_horizon, description
from scenarios
inner join lineage using (scenario)
