-- The hypotheses in force about the time-series model. Each is one value for the whole projection.
with lineage as (
    select * from {{ ref('scenario_lineage') }}
    where scenario in (select runs.scenario from {{ ref('runs') }} as runs)
),

hypotheses as (
    select * rename (scenario as ancestor) from {{ ref('input_hypotheses') }}
    inner join {{ ref('known_parameters') }} using (parameter)
    where kind = 'uncertainty'
)

select
    scenario,
    parameter,
    sex,
    birthplace,
    year,
    if(
        operation = 'set' and count(*) over (partition by scenario, parameter, depth) = 1,
        value,
        {{ refuse(
            'Scenario "{}" gives {} for several years, or as a change. '
            ~ 'It is one value for the whole projection: keep one row, with the operation set.',
            'ancestor, parameter'
        ) }}
    ) as value,
    operation,
    ancestor as defined_in,
    source,
    assumed
from lineage
inner join hypotheses using (ancestor)
where year >= coalesce(restarted_in, year)
qualify depth = min(depth) over (partition by scenario, parameter)
