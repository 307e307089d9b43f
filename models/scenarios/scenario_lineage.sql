-- Each scenario with itself (depth 0) and its ancestors.
with recursive scenarios as (
    select * from {{ ref('input_scenarios') }}
),

lineage as (
    select scenario, scenario as ancestor, based_on, base_year, horizon, 0 as depth
    from scenarios
    union all
    select
        lineage.scenario,
        parents.scenario as ancestor,
        parents.based_on,
        parents.base_year,
        parents.horizon,
        lineage.depth + 1 as depth
    from lineage
    inner join scenarios as parents on lineage.based_on = parents.scenario
),

inherited as (
    select
        scenario,
        ancestor,
        depth,
        last_value(base_year ignore nulls) over from_the_root as base_year,
        last_value(horizon ignore nulls) over from_the_root as horizon
    from lineage
    window from_the_root as (partition by scenario order by depth desc)
),

restarts as (
    select
        *,
        nullif(base_year, lead(base_year) over (partition by scenario order by depth)) as new_base_year
    from inherited
)

select
    * exclude (new_base_year),
    -- Set where a descendant on the way down starts from another base year.
    max(new_base_year) over (
        partition by scenario order by depth rows between unbounded preceding and 1 preceding
    ) as restarted_in
from restarts
