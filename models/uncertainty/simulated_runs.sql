-- The scenarios of this build that ask for trajectories, with the settings of the simulation.
with runs as (
    select * from {{ ref('runs') }}
),

settings as (
    select
        scenario,
        max(value) filter (setting = 'regional_trajectories')::integer as regional_trajectories,
        max(value) filter (setting = 'uncertainty_window')::integer as uncertainty_window,
        coalesce(string_split(max(value) filter (setting = 'migration_breaks'), ' '), [])::integer[] as migration_breaks
    from {{ ref('resolved_settings') }}
    group by scenario
)

select
    * replace (
        if(
            regional_trajectories > 0 and regional_horizon is null,
            {{ refuse(
                'Scenario "{}" sets regional_trajectories but is national only. '
                ~ 'Give it a regional_horizon, or remove that setting.',
                'scenario'
            ) }},
            regional_trajectories
        ) as regional_trajectories
    )
from runs
inner join settings using (scenario)
where trajectories > 0 or settings.regional_trajectories > 0
