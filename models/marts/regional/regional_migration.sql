with observed as (
    {{ as_scenario(ref('observed_by_age'), 'region') }}
),

cohort_flows as (
    {{ stale_rows(ref('regional_cohort_flows')) }}
),

migration as (
    {{ migration_table('observed', 'cohort_flows', ['immigration', 'emigration', 'internal_in', 'internal_out'], regional=true) }}
)

{{ with_region_names('migration') }}
