-- How the indicators in `latest` differ from those in `released`, which are one release's.
create or replace temp table revised as
with recursive ancestors as (
    select scenario, scenario as ancestor, 0 as generation
    from (select distinct scenario from latest)
    union all
    select ancestors.scenario, scenarios.based_on, ancestors.generation + 1
    from ancestors
    inner join scenarios on ancestors.ancestor = scenarios.scenario
),

-- A scenario newer than the release, such as a restart from new data, meets its nearest ancestor.
counterparts as (
    select scenario, arg_min(ancestor, generation) as released_scenario
    from ancestors
    where ancestor in (select released.scenario from released)
    group by scenario
),

earlier as (
    select counterparts.scenario, released.* exclude (scenario)
    from counterparts
    inner join released on counterparts.released_scenario = released.scenario
),

pairs as (
    select
        coalesce(latest.scenario, earlier.scenario) as scenario,
        coalesce(latest.region, earlier.region) as region,
        coalesce(latest.year, earlier.year) as year,
        coalesce(latest.indicator, earlier.indicator) as indicator,
        earlier.figure as released_value,
        latest.figure as current_value
    from latest
    full join earlier
        on
            latest.scenario = earlier.scenario
            and latest.region is not distinct from earlier.region
            and latest.year = earlier.year
            and latest.indicator = earlier.indicator
)

select
    getvariable('release_name') as release_name,
    pairs.*,
    counterparts.released_scenario,
    pairs.current_value - pairs.released_value as change,
    change / nullif(abs(pairs.released_value), 0) as relative_change
from pairs
inner join counterparts on pairs.scenario = counterparts.scenario
-- Sums taken in another order differ in their last digits, which is no revision.
where change is null or abs(change) > 1e-9 * greatest(abs(pairs.released_value), 1)
order by all;

insert into revisions by name
select * exclude (region) from revised
where region is null;

insert into regional_revisions by name
select * from revised
where region is not null;
