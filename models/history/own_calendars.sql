-- Each area's own calendar of each flow: the mean of its years' shares by cohort, smoothed. It counts in
-- full unless the window has under 500 migrants and none at some age below 60.
{{ config(materialized='ephemeral') }}

{% set profile = 'basis, scope, series, region, sex, birthplace' %}

with means as (
    select
        {{ profile }},
        age_at_start,
        avg(yearly_total) as own_total,
        coalesce(avg(intensity / nullif(yearly_total, 0)), 0) as intensity,
        count(*) as years,
        sum(migrants) as migrants,
        sum(exposure) as exposure
    from {{ ref('window_flows') }}
    group by all
),

smoothed as (
    {{ smooth_calendar('means', profile) }}
)

select
    {{ profile }},
    age_at_start,
    own_total,
    years,
    migrants,
    exposure,
    smoothed.intensity / nullif(sum(smoothed.intensity) over one_profile, 0) as own_calendar,
    if(
        bool_or(age_at_start between 0 and 59 and migrants < 1e-6) over one_profile,
        {{ credibility('sum(migrants) over one_profile', 500) }},
        1
    ) as own_weight
from smoothed
inner join means using ({{ profile }}, age_at_start)
window one_profile as (partition by {{ profile }})
