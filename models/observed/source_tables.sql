-- Each published table of each year: what it tells apart, on which grid it is fitted, and when.
with published as (
    select * from {{ ref('published_series') }}
),

areas as (
    select * from {{ ref('areas') }}
),

ranks as (
    select source, rank from {{ ref('input_sources') }}
),

tables as (
    select
        published.grid,
        published.series,
        published.is_rate,
        published.source,
        published.year,
        count(*) as published_rows,
        bool_or(published.sex != 'all') as has_sex,
        bool_or(published.birthplace != 'all') as has_birthplace,
        count(distinct published.first_age) as age_groups,
        age_groups > 1 as has_ages,
        avg((published.first_age = published.last_age)::integer) > 0.5 as has_single_ages,
        max(published.first_age) as open_age,
        coalesce(max(ranks.rank), 0) as rank,
        bool_or(origins.level = 'region') or bool_and(len(origins.members) = 1) as has_regions,
        coalesce(bool_or(destinations.level = 'region'), false) as has_destinations,
        has_regions or bool_or('group' in (origins.level, coalesce(destinations.level, '')))
        or has_destinations as is_regional
    from published
    inner join areas as origins on published.region = origins.region
    left join areas as destinations on published.destination = destinations.region
    left join ranks on published.source = ranks.source
    group by published.grid, published.series, published.is_rate, published.source, published.year
),

first_regional as (
    select
        *,
        min(if(is_regional, year, null)) over (partition by grid) as first_regional_year,
        min(if(is_regional and grid = 'population', year, null)) over () as first_regional_stock
    from tables
)

select
    * exclude (first_regional_year, first_regional_stock),
    -- A flow is regional only if the next stock is. Otherwise a later year's regional stock would
    -- reach back into a projection whose base year comes before it.
    coalesce(
        year >= first_regional_year
        and first_regional_stock is not null
        and year >= coalesce(
            max(if(grid = 'population' and year < first_regional_stock, year, null)) over (), year
        ),
        false
    ) as is_regional_year,
    if(bool_or(grid = 'population' and has_birthplace) over (), 2, 1) as birthplaces,
    -- The last table holds exactly, so the most trusted kind goes last.
    row_number() over (
        partition by grid, year
        order by rank asc, is_rate desc, is_regional desc, published_rows asc, source asc
    ) as fit_order
from first_regional
