-- The flows that no table gives and that are estimated instead, for the nation and for its regions, each
-- with its `method` and the stocks around its year. `cohortes check` has the same rules, in checks/estimates.py.
with published as (
    select * from {{ ref('published_years') }}
),

brackets as (
    select * from {{ ref('stock_brackets') }}
),

regions as (
    select count(*) as regions from {{ ref('areas') }}
    where level = 'region'
),

dataset as (
    select
        list(distinct grid) as grids,
        coalesce(list(distinct if(grid = 'life_tables', 'deaths', grid)) filter (by_region), []) as regional_grids,
        min(year) filter (grid = 'population' and by_region) as first_regional_stock,
        -- Beside other migration by region, a region's net is that with other countries. Alone, it is all of it.
        bool_or(grid = 'net_migration' and by_region and covers_the_nation)
        and list_has_any(regional_grids, ['immigration', 'emigration', 'internal_migration']) as nets_are_international
    from published
),

-- What each year and scope has to tell its net migration.
nets as (
    select year, unnest(if(by_region, ['nation', 'region'], ['nation'])) as scope, 'net' as method
    from published
    where grid = 'net_migration' and covers_the_nation
    union all
    select year, scope, 'stocks' from brackets
    where is_balanced
),

gross as (
    select unnest(['immigration', 'emigration']) as grid
),

national as (
    select grid, year, scope, method
    from nets
    cross join gross
    anti join published using (grid, year)
    cross join dataset
    where
        scope = 'nation'
        and (method = 'net' or not ('net_migration' in grids or list_has_all(grids, ['immigration', 'emigration'])))
),

regional_gross as (
    select grid, year, scope, method
    from nets
    cross join gross
    cross join dataset
    where
        scope = 'region' and method = 'net' and nets_are_international
        and (grid, year) not in (
            select published.grid, published.year from published
            where published.by_region
        )
),

national_years as (
    select grid, year, 'national_rates' as method from published
    union all
    select grid, year, 'national_rates' from national
    union all
    select 'deaths', year, 'life_tables' from published
    cross join dataset
    where grid = 'life_tables' and covers_the_nation and 'deaths' not in grids
),

shared_out as (
    select grid, year, 'region' as scope, method
    from national_years
    cross join dataset
    where
        (grid in ('births', 'deaths') or (grid in ('immigration', 'emigration') and not nets_are_international))
        and grid not in regional_grids and first_regional_stock is not null
    -- A projection from the first regional stock needs some years before it.
    qualify count(*) filter (year < first_regional_stock) over (partition by grid order by year desc) <= 3
),

internal_nets as (
    select year, method from nets
    cross join dataset
    where scope = 'region' and (method = 'stocks' or not nets_are_international)
    union all
    select first_regional_stock - 1, 'no_net' from dataset
),

moves as (
    select 'internal_migration' as grid, year, 'region' as scope, method
    from internal_nets
    cross join dataset
    cross join regions
    where 'internal_migration' not in regional_grids and regions > 1 and first_regional_stock is not null
    -- A published net comes before the stocks' one, and no net serves only if nothing earlier does.
    qualify
        method = min(method) over (partition by year)
        and (method != 'no_net' or year = min(year) over ())
),

estimates as (
    {% for part in ['national', 'regional_gross', 'shared_out', 'moves'] %}
        select grid, year, scope, method from {{ part }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select * from estimates
left join brackets using (year, scope)
