with regional_runs as (
    select scenario from {{ ref('runs') }}
    where regional_horizon is not null
),

notes as (
    select 'observed' as scenario, * from {{ ref('source_notes') }}
    union all by name
    select 'observed' as scenario, * from {{ ref('mortality_notes') }}
    union all by name
    select * from {{ ref('scenario_notes') }}
    union all by name
    select * from {{ ref('far_hypothesis_notes') }}
    union all by name
    select * from {{ ref('migration_notes') }}
    union all by name
    select * from {{ ref('uncertainty_notes') }}
    union all by name
    select * from {{ ref('plausibility_notes') }}
    union all by name
    -- A build with no regional scenario to project leaves the last one's notes in the scaffolding.
    select * from {{ ref('regional_notes') }}
    semi join regional_runs using (scenario)
    union all by name
    select * from {{ ref('regional_schedule_notes') }}
    semi join regional_runs using (scenario)
)

select scenario, severity, topic, series, source, year, region, misfit, message
from notes
where {{ is_stale() }}
