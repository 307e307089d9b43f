-- Hypotheses that do something other than their author is likely to expect.
with runs as (
    select * from {{ ref('runs') }}
),

points as (
    select distinct scenario, parameter, year from {{ ref('active_hypotheses') }}
    where operation != 'shock'
),

nearest_sets as (
    select lineage.scenario, family, parameter, restarted_in, max(year) as last_year
    from {{ ref('scenario_lineage') }} as lineage
    inner join runs on lineage.scenario = runs.scenario
    inner join {{ ref('input_hypotheses') }} as given on ancestor = given.scenario
    inner join {{ ref('known_parameters') }} using (parameter)
    where operation = 'set'
    group by lineage.scenario, family, parameter, restarted_in, depth
    qualify depth = min(depth) over (partition by lineage.scenario, family)
),

swings as (
    select
        scenario, parameter, year,
        abs(sum(line) - sum(broken_line)) / greatest(abs(sum(broken_line)), 1) as swing
    from {{ ref('hypothesis_paths') }}
    inner join runs using (scenario)
    where parameter in ('immigration', 'emigration', 'net_migration') and sex != 'male' and year < horizon
    group by all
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
    select
        scenario, 'warning', parameter, last_year,
        format(
            'The inherited hypotheses on {} end in {}, before the new base year, so they no longer apply. '
            || 'To keep them, set them again in this scenario.',
            parameter, last_year
        )
    from nearest_sets
    where last_year < restarted_in
    union all
    select
        scenario, 'warning', 'life_expectancy', max(year),
        format(
            'Past its one hypothesis, {} life expectancy follows the logistic on to {:.1f}. '
            || 'Add a hypothesis for a late year to hold it.',
            sex, max(line)
        )
    from {{ ref('life_expectancy_paths') }}
    inner join {{ ref('mortality_plans') }} using (scenario, sex)
    where year > final_year and line > final_e0 + 5
    group by scenario, sex
)

select * from notes
