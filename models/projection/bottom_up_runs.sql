{{ config(materialized='cohortes_view') }}

-- The scenarios whose nation is the sum of its regions, since these have assumptions of their own.
with with_own_assumptions as (
    select scenario from {{ ref('hypothesis_points') }}
    where not is_national
    union
    select scenario from {{ ref('schedules_in_force') }}
    where not is_national
)

select * from {{ ref('runs') }}
semi join with_own_assumptions using (scenario)
where regional_balance = 'bottom_up' and regional_horizon is not null
