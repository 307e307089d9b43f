with observed as (
    {{ as_scenario(ref('observed_by_age'), 'nation') }}
),

cohort_flows as (
    {{ stale_rows(ref('cohort_flows')) }}
),

life_tables as (
    select * from {{ ref('projected_life_tables') }}
)

{{ deaths_table('observed', 'cohort_flows', 'life_tables') }}
