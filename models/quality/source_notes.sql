-- What became of each published table, and what each year's grid owes to the prior.
with fits as (
    select * from {{ ref('source_fit') }}
    where not is_estimate
),

regional_stocks as (
    select min(year) as first_regional_stock from fits
    where grid = 'population' and is_regional
),

detail as (
    select
        grid,
        year,
        max(uncovered) as uncovered,
        min(year) over (partition by grid) = year as is_first,
        min(year) filter (bool_or(is_regional_year)) over (partition by grid) = year as is_first_regional,
        not bool_or(bool_or(has_sex)) over so_far or not bool_or(bool_or(has_ages)) over so_far
            as never_had_sex_and_age,
        list_filter([
            if(bool_or(has_sex), null, 'sex'),
            if(bool_or(has_birthplace) or max(birthplaces) = 1, null, 'birthplace'),
            case when not bool_or(has_ages) then 'age' when not bool_or(has_single_ages) then 'single ages' end,
            case
                when not bool_or(is_regional_year) then null
                when not bool_or(has_regions) then 'region'
                when not bool_or(has_regions and has_ages) then 'age within regions'
            end,
            if(
                bool_or(is_regional_year) and max(birthplaces) = 2 and not bool_or(has_regions and has_birthplace),
                'birthplace within regions',
                null
            ),
            if(
                grid = 'internal_migration' and not bool_or(has_regions and has_destinations),
                'destination by origin',
                null
            )
        ], lambda name: name is not null) as assumed
    from fits
    where rows_used > 0 and grid != 'net_migration'
    group by grid, year
    window so_far as (partition by grid order by year)
)

select  -- noqa: AM07
    'misfit' as topic,
    if(misfit > 0.05, 'warning', 'info') as severity,
    series,
    source,
    year,
    misfit,
    format(
        'The fit is {:.2f}% away from table {} of {}, cell by cell ({:.0f} fitted, {:.0f} published).',
        100 * misfit, source, year, fitted_total, published_total
    ) as message
from fits
where rows_used > 0
union all by name
select
    'unused' as topic,
    -- Regional tables often reach back further than the population by region, which does no harm.
    if(max(year) < any_value(first_regional_stock), 'info', 'warning') as severity,
    series,
    source,
    max(year) as year,
    format(
        'Table {} was not used in {} of its years, from {} to {}: they have no regions to fit it to.',
        source, count(*), min(year), max(year)
    ) as message
from fits
cross join regional_stocks
where rows_used = 0 and grid != 'net_migration'
group by series, source
union all by name
select
    'assumed' as topic,
    -- With no earlier fit to lean on, these would decide the projection on a model alone.
    case
        when grid = 'population' and year = max(year) filter (never_had_sex_and_age) over (partition by grid)
            then 'warning'
        when grid = 'population' and is_first_regional and 'region' in assumed then 'warning'
        when grid in ('immigration', 'emigration') and is_first and 'birthplace' in assumed then 'warning'
        else 'info'
    end as severity,
    grid as series,
    year,
    format(
        'Estimated, since no table of {} in {} has it: {}.', grid, year, array_to_string(assumed, ', ')
    ) as message
from detail
where assumed != []
union all by name
select
    'assumed' as topic,
    'warning' as severity,
    grid as series,
    year,
    format(
        'The rows of {} in {} leave some cells out, and {:,} people were estimated for them. An absent row is '
        || 'unknown: add the missing rows, with 0 where there is nobody.',
        grid, year, round(uncovered)::bigint
    ) as message
from detail
where uncovered >= 1
union all by name
select
    'conflict' as topic,
    'warning' as severity,
    series,
    source,
    year,
    arg_max(region, abs(difference)) as region,
    max(abs(difference)) as misfit,
    format(
        'Tables {} and {} of {} differ by over 2% in {} of the areas, most in {}: {:,} against {:,}. The second '
        || 'holds. To prefer the first, give it the higher rank in sources.csv.',
        source, prevailing, year, count(*), arg_max(region_name, abs(difference)),
        round(arg_max(total, abs(difference)))::bigint, round(arg_max(prevailing_total, abs(difference)))::bigint
    ) as message
from {{ ref('source_conflicts') }}
group by series, source, prevailing, year
union all by name
select * from {{ ref('estimate_notes') }}
union all by name
select * from {{ ref('net_migration_notes') }}
