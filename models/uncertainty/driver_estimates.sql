-- The parameters that history gives, named as hypotheses name them.
with shocks as (
    select * from {{ ref('driver_shocks') }}
),

own as (
    select
        scenario,
        unnest([driver || '_sd', driver || '_persistence']) as parameter,
        sqrt(sum(shock * shock) / degrees_of_freedom) as sd,
        unnest([sd, unbounded_persistence]) as estimate,
        unnest([sd, persistence]) as bounded,
        list(year) as years
    from shocks
    group by scenario, driver, degrees_of_freedom, unbounded_persistence, persistence
),

-- Scaled over all of a driver's years, not only those that it shares with another. That draws the
-- correlation of a short overlap towards zero, and keeps all of them consistent with one another.
scaled as (
    select
        scenario,
        driver,
        year,
        shock / greatest(sqrt(sum(shock * shock) over (partition by scenario, driver)), 1e-6) as shock
    from shocks
),

correlations as (
    select
        scenario,
        one.driver || '_' || other.driver || '_correlation' as parameter,
        sum(one.shock * other.shock) as estimate,
        estimate as bounded,
        list(year) as years
    from scaled as one
    inner join scaled as other using (scenario, year)
    group by scenario, one.driver, other.driver
)

-- Rounded, so that the order in which the database adds numbers up cannot reach the trajectories.
select
    scenario,
    parameter,
    round(estimate, 6) as estimate,
    round(bounded, 6) as bounded,
    len(years) as years_used,
    list_min(years) as first_year,
    list_max(years) as last_year
from (
    select * from own
    union all by name
    select * from correlations
) as estimates
