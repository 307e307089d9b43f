{{ config(materialized='cohortes_view') }}

-- The nation as it is published: its own projection, or else its regions' sum and what follows from that.
with bottom_up as (
    select scenario from {{ ref('bottom_up_runs') }}
),

from_regions as (
    select * from {{ ref('summed_regions') }}
    union all by name
    select * from {{ ref('bottom_up_projection') }}
)

select * from {{ ref('national_projection') }}
anti join bottom_up using (scenario)
union all by name
-- A build with no regional scenario to project leaves the last one's rows in the scaffolding.
select * from from_regions
semi join bottom_up using (scenario)
