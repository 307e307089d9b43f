with notes as (
    select 'observed' as scenario, * from {{ ref('source_notes') }}
    union all by name
    select * from {{ ref('scenario_notes') }}
    union all by name
    select * from {{ ref('regional_notes') }}
)

select scenario, severity, topic, series, source, year, region, misfit, message
from notes
where {{ is_stale() }}
