with observed as (
    {{ as_scenario(ref('observed_by_age'), 'region') }}
),

cohort_flows as (
    {{ stale_rows(ref('regional_cohort_flows')) }}
),

life_tables as (
    select * from {{ ref('projected_regional_life_tables') }}
),

deaths as (
    {{ deaths_table('observed', 'cohort_flows', 'life_tables', regional=true) }}
)

{{ with_region_names('deaths') }}
