-- Hypotheses that do something other than their author is likely to expect.
with runs as (
    select * from {{ ref('runs') }}
),

points as (
    select distinct scenario, parameter, year from {{ ref('hypothesis_points') }}
    where operation != 'shock' and is_national
),

nearest_sets as (
    select scenario, family, parameter, bool_and(is_outdated) as is_outdated, max(year) as last_year
    from {{ ref('inherited_hypotheses') }}
    where operation = 'set' and parameter != 'immigration_behind_net'
    group by scenario, region, family, parameter, depth
    qualify depth = min(depth) over (partition by scenario, region, family)
),

swings as (
    select
        scenario, parameter, year,
        abs(sum(set_value) - sum(unsmoothed_value)) / greatest(abs(sum(unsmoothed_value)), 1) as swing
    from {{ ref('hypothesis_paths') }}
    inner join runs using (scenario)
    where parameter in ('immigration', 'emigration', 'net_migration') and year < horizon
    group by all
),

with_births as (
    select basis from {{ ref('window_years') }}
    where series = 'births'
),

notes as (
    select
        scenario,
        'warning' as severity,
        parameter as series,
        first(year order by round(swing, 9) desc, year asc) as year,
        format(
            'The smoothed total leaves its broken line by up to {:.0f}%. '
            || 'Put smoothing_nodes closer together near both ends.',
            100 * max(swing)
        ) as message
    from swings
    where swing > 0.2
    group by scenario, parameter
    union all
    select
        scenario, 'warning', parameter, min(year),
        format(
            'The hypothesis on {} in {} is not met, because that year is not among the smoothing_nodes. '
            || 'Give it as a shock, or set smoothing_nodes to none.',
            parameter, min(year)
        )
    from swings
    inner join points using (scenario, parameter, year)
    where swing > 0.001
    group by scenario, parameter
    union all
    select distinct
        scenario, 'warning', parameter, last_year,
        format(
            'The inherited hypotheses on {} end in {}, before the new base year, so they no longer apply. '
            || 'To keep them, set them again in this scenario.',
            parameter, last_year
        )
    from nearest_sets
    where is_outdated
    union all
    select
        scenario, 'warning', 'life_expectancy', max(year),
        format(
            'Past its one hypothesis, {} life expectancy follows the logistic on to {:.1f}. '
            || 'Add a hypothesis for a late year to hold it.',
            sex, max(set_value)
        )
    from {{ ref('life_expectancy_paths') }}
    inner join {{ ref('mortality_plans') }} using (scenario, sex)
    where year > final_year and set_value > final_e0 + 5
    group by scenario, sex
    union all
    select
        scenario, 'warning', 'male_share_of_births', null,
        format(
            'No births are on record, so boys are taken to be {:.1f}% of them. To choose, give a hypothesis on '
            || 'male_share_of_births.',
            100 * max(default_value)
        )
    from {{ ref('hypothesis_paths') }}
    inner join runs using (scenario)
    anti join with_births using (basis)
    where parameter = 'male_share_of_births'
    group by scenario
    having count(set_value) = 0
    union all
    select distinct
        runs.scenario, 'info', 'population', null,
        format(
            'It is national only, so the regional tables have no rows for it. For regions, give it a regional_horizon, '
            || 'or set inherit_regional_horizon to true in it or in an ancestor.'
        )
    from runs
    inner join {{ ref('scenario_lineage') }} as lineage on runs.scenario = lineage.scenario
    inner join {{ ref('input_scenarios') }} as ancestors on lineage.ancestor = ancestors.scenario
    where runs.regional_horizon is null and ancestors.regional_horizon is not null
)

select * from notes
