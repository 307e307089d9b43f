with observed as (
    {{ as_scenario(ref('observed_by_age'), 'region') }}
),

cohort_flows as (
    {{ stale_rows(ref('regional_cohort_flows')) }}
),

migration as (
    {% set flows = ['immigration', 'emigration', 'internal_in', 'internal_out'] %}
    {{ migration_table('observed', 'cohort_flows', flows, regional=true) }}
)

{{ with_region_names('migration') }}
