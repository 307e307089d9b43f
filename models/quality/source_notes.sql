-- What became of each published table, and what each year's grid owes to the prior.
with fits as (
    select * from {{ ref('source_fit') }}
),

life_tables as (
    select * from {{ ref('observed_life_tables') }}
    where is_preferred and not is_published
),

detail as (
    select
        grid,
        year,
        max(uncovered) as uncovered,
        min(year) over (partition by grid) = year as is_first,
        min(year) filter (bool_or(is_regional_year)) over (partition by grid) = year as is_first_regional,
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
    where rows_used > 0
    group by grid, year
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
    'warning' as severity,
    series,
    source,
    year,
    format(
        'Table {} of {} was not used: that year has no regions to fit it to.', source, year
    ) as message
from fits
where rows_used = 0
union all by name
select
    'assumed' as topic,
    -- With no earlier fit to lean on, these would decide the projection on a model alone.
    case
        when grid = 'population' and is_first and list_has_any(assumed, ['sex', 'age']) then 'warning'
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
    'fallback' as topic,
    'info' as severity,
    'life_tables' as series,
    year,
    region,
    format(
        '{} ages have too few people, or the open age no deaths, and take the death rate of {}.',
        count(*), if(level = 'nation', 'the age below', 'the nation')
    ) as message
from life_tables
where is_borrowed
group by year, region, level
