-- Every parameter of a scenario's simulation, before its hypotheses.
with runs as (
    select * from {{ ref('simulated_runs') }}
),

drivers as (
    select * from {{ ref('drivers') }}
),

own_defaults as (
    select
        driver,
        unnest([driver || '_sd', driver || '_persistence']) as parameter,
        unnest([default_sd, max_persistence]) as default_value
    from drivers
    where default_sd is not null
    union all
    select null as driver, one.driver || '_' || other.driver || '_correlation' as parameter, 0 as default_value
    from drivers as one
    inner join drivers as other on one.position < other.position
)

select
    scenario,
    driver,
    parameter,
    coalesce(bounded, default_value) as value,
    default_value,
    case
        when estimate is null then 'default'
        when estimate != bounded then 'bounded'
        else 'estimated'
    end as origin
from runs
cross join own_defaults
left join {{ ref('driver_estimates') }} using (scenario, parameter)
union all
select scenario, driver, driver || '_' || statistic as parameter, value, default_value, origin
from {{ ref('pooled_walks') }}
inner join runs using (scenario)
where regional_trajectories > 0 or driver not like 'regional%'
