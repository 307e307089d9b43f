-- The rows to rake to, each as a box of positions on the grid of its year.
with published as (
    select * from {{ ref('published_series') }}
),

tables as (
    select * from {{ ref('source_tables') }}
),

-- The regions are counted here, since a list of members would be copied into every row.
areas as (
    select region, level, first_position, last_position, len(members) as regions from {{ ref('areas') }}
),

nation as (
    select * from areas
    where level = 'nation'
),

-- In a national year, counts by region serve only where they add up to the whole nation.
on_grid as (
    select
        grid,
        series,
        is_rate,
        source,
        year,
        is_regional_year,
        birthplaces,
        rank,
        fit_order,
        if(is_regional_year, published.region, nation.region) as region,
        destination,
        sex,
        birthplace,
        first_age,
        last_age,
        fsum(value) as value
    from published
    inner join tables using (grid, series, is_rate, source, year)
    inner join areas on published.region = areas.region
    cross join nation
    where if(
            grid = 'internal_migration',
            nation.regions > 1 and (is_regional_year or not is_regional),
            is_regional_year or not is_rate or areas.level = 'nation'
        )
    group by all
    having is_regional_year or sum(areas.regions) = any_value(nation.regions)
)

select
    on_grid.* replace (
        -- Where no table has moves by region, their total only sets the level of the estimated ones.
        if(grid = 'internal_migration' and not is_regional_year, 'all_moves', grid) as grid
    ),
    if(is_regional_year, origins.regions / nation.regions, 1) as share_of_regions,
    row_number() over (
        order by on_grid.grid, year, fit_order, on_grid.region, destination, sex, birthplace, first_age
    ) as row_id,
    if(sex = 'male', 1, 0) as first_sex,
    if(sex = 'female', 0, 1) as last_sex,
    if(birthplace = 'foreign', 1, 0) as first_birthplace,
    if(birthplace = 'native', 0, birthplaces - 1) as last_birthplace,
    if(is_regional_year, origins.first_position, 0) as first_region,
    if(is_regional_year, origins.last_position, 0) as last_region,
    coalesce(destinations.first_position, 0) as first_destination,
    coalesce(destinations.last_position * is_regional_year::integer, 0) as last_destination,
    share_of_regions * (last_sex - first_sex + 1) / 2 * (last_birthplace - first_birthplace + 1) / birthplaces
    * (last_age - first_age + 1) / if(on_grid.grid = 'births', 35, 101)
    * coalesce(destinations.regions / nation.regions, 1) as share_of_grid
from on_grid
cross join nation
inner join areas as origins on on_grid.region = origins.region
left join areas as destinations on on_grid.destination = destinations.region
