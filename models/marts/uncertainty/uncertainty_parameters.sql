-- A hypothesis wins over an estimate, and an estimate over a default.
with runs as (
    select scenario from {{ ref('simulated_runs') }}
),

drivers as (
    select * from {{ ref('drivers') }}
),

estimates as (
    select * from {{ ref('driver_estimates') }}
),

hypotheses as (
    select * from {{ ref('uncertainty_hypotheses') }}
),

defaults as (
    select driver || '_sd' as parameter, default_sd as default_value from drivers
    union all
    select driver || '_persistence' as parameter, default_persistence as default_value from drivers
    union all
    select one.driver || '_' || other.driver || '_correlation' as parameter, 0 as default_value
    from drivers as one
    inner join drivers as other on one.position < other.position
)

select
    scenario,
    parameter,
    coalesce(hypotheses.value, estimates.bounded, defaults.default_value) as value,
    case
        when hypotheses.value is not null then 'overridden'
        when estimates.estimate is null then 'default'
        when estimates.estimate != estimates.bounded then 'bounded'
        else 'estimated'
    end as origin,
    estimates.estimate,
    defaults.default_value,
    coalesce(estimates.years_used, 0)::integer as years_used,
    estimates.first_year,
    estimates.last_year,
    hypotheses.defined_in
from runs
cross join defaults
left join estimates using (scenario, parameter)
left join hypotheses using (scenario, parameter)
