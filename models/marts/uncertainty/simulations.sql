with runs as (
    select * from {{ ref('simulated_runs') }}
),

outcomes as (
    select distinct scenario, 'nation' as level, impossible from {{ ref('national_simulation') }}
    union all
    select distinct scenario, 'region' as level, impossible from {{ ref('regional_simulation') }}
)

-- A build with no regional scenario to project leaves the last one's outcome in the scaffolding.
select
    scenario,
    level,
    if(level = 'nation', runs.trajectories, runs.regional_trajectories) as trajectories,
    impossible::integer as impossible
from outcomes
inner join runs using (scenario)
where level = 'nation' or runs.regional_trajectories > 0
