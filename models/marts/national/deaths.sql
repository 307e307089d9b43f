with infants as (
    {{ infant_shares() }}
),

observed as (
    select * from ({{ as_scenario(ref('observed_by_age'), 'nation') }}) as by_age
    inner join infants using (year, sex)
),

cohort_flows as (
    {{ stale_rows(ref('cohort_flows')) }}
),

shares as (
    {{ death_shares(ref('projected_life_tables')) }}
)

{{ deaths_table('observed', 'cohort_flows', 'shares') }}
