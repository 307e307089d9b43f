{{ config(materialized='ephemeral') }}

-- The flows that a schedule or the world zones give before any hypothesis. `people` is null for rates.
with scheduled as (
    select
        scenario, year, birthplace,
        subject as flow,
        min(depth) as schedule_depth,
        bool_or(component = 'net_migration') as is_net,
        if(bool_or(is_count), sum(by_cohort), null) as people,
        if(bool_or(is_count), sum(by_cohort) filter (sex = 'male') / nullif(sum(by_cohort), 0), null) as male_share
    from {{ ref('scheduled_cells') }}
    where is_national and subject in ('immigration', 'emigration')
    group by scenario, year, birthplace, subject
),

by_origin as (
    select
        scenario, year, birthplace,
        'immigration' as flow,
        null::double as schedule_depth,
        false as is_net,
        sum(immigrants) as people,
        sum(immigrants) filter (sex = 'male') / nullif(people, 0) as male_share
    from {{ ref('immigration_by_origin') }}
    inner join {{ ref('runs') }} using (basis)
    where immigration_method = 'origin_rates'
    group by scenario, year, birthplace
)

select by_origin.* from by_origin
anti join scheduled using (scenario, birthplace, flow)
union all
select * from scheduled
