with scenarios as (
    select scenario, based_on, description from {{ ref('input_scenarios') }}
),

lineage as (
    select * from {{ ref('scenario_lineage') }}
    where depth = 0
)

select scenario, based_on, base_year, horizon, regional_horizon, description
from scenarios
inner join lineage using (scenario)
inner join {{ ref('regional_horizons') }} using (scenario)
