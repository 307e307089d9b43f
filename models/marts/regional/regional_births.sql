with observed as (
    {{ as_scenario(ref('observed_by_age'), 'region') }}
),

cohort_flows as (
    {{ stale_rows(ref('regional_cohort_flows')) }}
),

births as (
    {{ births_table('observed', 'cohort_flows', regional=true) }}
)

{{ with_region_names('births') }}
