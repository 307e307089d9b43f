{{ config(materialized='cohortes_view') }}

-- The scenarios whose nation is the sum of its regions, since these have assumptions of their own.
select * from {{ ref('runs') }}
where
    regional_balance = 'bottom_up' and regional_horizon is not null
    and (
        scenario in (select points.scenario from {{ ref('hypothesis_points') }} as points where not points.is_national)
        or scenario in (select cells.scenario from {{ ref('schedules_in_force') }} as cells where not cells.is_national)
    )
