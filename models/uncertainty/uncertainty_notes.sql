-- What a reader of the prediction intervals should know.
with parameters as (
    {{ stale_rows(ref('uncertainty_parameters')) }}
),

simulations as (
    {{ stale_rows(ref('simulations')) }}
)

select
    scenario,
    'info' as severity,
    'fallback' as topic,
    replace(parameter, '_sd', '') as series,
    'Its history is too short or too even to estimate how it varies, so the intervals rest on a default.' as message
from parameters
where origin = 'default' and ends_with(parameter, '_sd')
union all
select
    scenario,
    if(impossible > 0.01 * trajectories, 'warning', 'info') as severity,
    'method' as topic,
    'trajectories' as series,
    format(
        '{} of {} {} trajectories were impossible, and are left out of the intervals.',
        impossible, trajectories, if(level = 'nation', 'national', 'regional')
    ) as message
from simulations
where impossible > 0
