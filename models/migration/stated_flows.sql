{{ config(materialized='ephemeral') }}

-- The paths of the flows, each with the method's figure as its `default_value`. That is null for
-- emigration while it goes by rates.
with paths as (
    select
        *,
        if(parameter = 'immigration_behind_net', 'immigration', parameter) as flow,
        max(if(parameter = 'net_migration', floor(set_depth), null)) over (partition by scenario, birthplace)
            as net_depth
    from {{ ref('hypothesis_paths') }}
    where parameter in ('immigration', 'immigration_behind_net', 'emigration', 'net_migration')
),

with_methods as (
    select
        paths.*,
        methods.* exclude (scenario, year, birthplace, flow),
        people is not null and schedule_depth is null as is_by_origin
    from paths
    left join {{ ref('migration_by_method') }} as methods
        on
            (paths.scenario, paths.year, paths.birthplace, paths.flow)
            = (methods.scenario, methods.year, methods.birthplace, methods.flow)
            and not coalesce(parameter = 'immigration_behind_net' and schedule_depth < net_depth, false)
),

-- Under origin rates, a hypothesis gives the factor that meets it in its own year.
origin_scales as (
    select
        scenario, parameter, birthplace,
        list(year order by year) as scale_years,
        list(coalesce(set_value / nullif(people, 0), 0) order by year) as scales
    from with_methods
    where is_point and is_by_origin
    group by all
)

select
    scenario, parameter, year, birthplace, factor, addend, shock, male_share, across_birthplaces,
    coalesce(set_depth, schedule_depth) as set_depth,
    default_value as usual_value,
    schedule_depth is not null as is_scheduled,
    coalesce(is_net, false) as is_net,
    if(flow = 'immigration', coalesce(people, default_value), people) as default_value,
    case
        when is_by_origin then people * {{ interpolate('scale_years', 'scales', 'year') }}
        -- A total for all birthplaces rescales a schedule whole.
        when across_birthplaces and set_value is not null and count(people) over all_groups = 2
            then coalesce(sum(set_value) over all_groups * people / nullif(sum(people) over all_groups, 0), set_value)
        else set_value
    end as set_value
from with_methods
left join origin_scales using (scenario, parameter, birthplace)
window all_groups as (partition by scenario, parameter, year)
