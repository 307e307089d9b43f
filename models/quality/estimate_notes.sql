-- Each flow that was estimated, and from what. The latest year warns where the estimate rests on little.
{{ config(materialized='ephemeral') }}

with estimates as (
    select * from {{ ref('flow_estimates') }}
),

gains as (
    select year, region, sum(list_sum(by_age) * if(flow = 'internal_in', 1, -1)) as gain
    from {{ ref('estimated_flows') }}
    inner join estimates using (year)
    where flow like 'internal%' and grid = 'internal_migration' and method = 'stocks'
    group by all
),

-- A census corrects years of error at once, and the stocks show that as one year's moves.
revisions as (
    select
        year,
        sum(greatest(gain, 0)) as shifted,
        median(shifted) over earlier as usual
    from gains
    group by year
    window earlier as (order by year rows between 5 preceding and 1 preceding)
    qualify count(*) over earlier >= 2 and shifted > 3 * usual + 100
),

nothing_left as (
    select flow as grid, year from {{ ref('estimated_flows') }}
    where flow in ('immigration', 'emigration')
    group by all
    having sum(list_sum(by_age)) = 0
)

select  -- noqa: AM07
    'fallback' as topic,
    if(method = 'no_net' and year = max(year) over (partition by grid), 'warning', 'info') as severity,
    grid as series,
    year,
    case
        when scope = 'nation' then format('The {} of {} is an estimate, from the net migration.', grid, year)
        when method = 'no_net'
            then format(
                    'The moves between regions of {} are an estimate in which no region gains or loses. Add '
                    || 'internal_migration, net_migration by region, or an earlier population by region.',
                    year
                )
        when grid = 'internal_migration' and method = 'net'
            then format(
                    'The moves between regions of {} are an estimate, from each region''s net migration, which is '
                    || 'taken to include them.',
                    year
                )
        when grid = 'internal_migration'
            then format('The moves between regions of {} are an estimate, from successive stocks by region.', year)
        when method = 'net'
            then format(
                    'The regions'' {} of {} is an estimate, from their net migration, which is taken to be with other '
                    || 'countries only.',
                    grid, year
                )
        when method = 'life_tables'
            then format('The deaths of {} are an estimate: every region takes the nation''s life table.', year)
        else format('No table has {} by region, so the regions take the nation''s rates of {}.', grid, year)
    end as message
from estimates
union all by name
select
    'assumed' as topic,
    'info' as severity,
    'net_migration' as series,
    year,
    format(
        if(
            bool_or(is_balanced and stocks_have_ages) over (order by year),
            'Where no table gives them, the ages of the net migrants of {} follow the change in each cohort.',
            'Where no table gives them, the ages of the net migrants of {} follow a model schedule.'
        ),
        year
    ) as message
from estimates
where scope = 'nation'
group by year, is_balanced, stocks_have_ages
union all by name
select
    'fallback' as topic,
    if(year = max(year) over (), 'warning', 'info') as severity,
    'net_migration' as series,
    year,
    format(
        'No table has the net migration of {}, so it is derived from stocks, births and deaths. Errors in those '
        || 'count as migrants.',
        year
    ) as message
from estimates
where scope = 'nation' and method = 'stocks'
group by year
union all by name
select
    'conflict' as topic,
    'warning' as severity,
    grid as series,
    year,
    format(
        'The net migration of {} leaves no room for any {} beside the published opposite flow, so it is taken as '
        || 'zero. Check that both cover the same people.',
        year, grid
    ) as message
from estimates
semi join nothing_left using (grid, year)
where scope = 'nation'
union all by name
select
    'assumed' as topic,
    'warning' as severity,
    'internal_migration' as series,
    year,
    format(
        'The stocks imply that {:,} people shifted between regions in {}, against {:,} in a usual year. If that is '
        || 'a revision after a census, leave the year out with the setting migration_years.',
        round(shifted)::bigint, year, round(usual)::bigint
    ) as message
from revisions
