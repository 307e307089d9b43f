with observed as (
    {{ as_scenario(ref('observed_by_age'), 'nation') }}
),

cohort_flows as (
    {{ stale_rows(ref('cohort_flows')) }}
)

{{ migration_table('observed', 'cohort_flows', ['immigration', 'emigration']) }}
