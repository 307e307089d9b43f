-- The flows that no table gives and that are estimated instead, for the nation and for its regions, each
-- with its `method` and the stocks around its year. `cohortes check` has the same rules, in checks/estimates.py.
with published as (
    select
        grid,
        year,
        bool_or(is_regional and is_regional_year) as by_region,
        bool_or(covers_the_nation) as covers_the_nation
    from {{ ref('source_tables') }}
    inner join (
        select series, source, year, round(sum(share_of_regions), 6) >= 1 as covers_the_nation
        from {{ ref('source_rows') }}
        group by series, source, year, sex, birthplace, first_age
    ) as cells using (series, source, year)
    group by all
),

life_tables as (
    select year, level
    from {{ ref('published_life_tables') }}
    inner join {{ ref('areas') }} using (region)
    where age = 0
    group by year, level, region
    having count(*) = 2
),

dataset as (
    select
        list(distinct grid) as grids,
        coalesce(list(distinct grid) filter (by_region), [])
        || if(exists (from life_tables where level = 'region'), ['deaths'], []) as regional_grids,
        min(year) filter (grid = 'population' and by_region) as first_regional_stock,
        (select count(*) from {{ ref('areas') }} where level = 'region') as regions
    from published
),

brackets as (
    select * from {{ ref('stock_brackets') }}
),

-- The years whose change of population can be told apart from its births and deaths.
balanced as (
    select year, scope from brackets
    where
        stock_before is not null and stock_after is not null
        and year in (select published.year from published where grid = 'births')
        and (
            year in (select published.year from published where grid = 'deaths')
            or year in (select life_tables.year from life_tables where level = 'nation')
        )
),

nets as (
    select year, by_region from published
    where grid = 'net_migration' and covers_the_nation
),

gross as (
    select unnest(['immigration', 'emigration']) as grid
),

national as (
    select grid, year, method
    from (
        select year, 'net' as method from nets
        union all
        select year, 'stocks' from balanced
        cross join dataset
        where scope = 'nation' and 'net_migration' not in grids and not grids @> ['immigration', 'emigration']
    )
    cross join gross
    anti join published using (grid, year)
),

-- Beside other migration by region, a region's net is that with other countries. Alone, it is all of it.
international_nets as (
    select year from nets
    cross join dataset
    where by_region and regional_grids && ['immigration', 'emigration', 'internal_migration']
),

regional as (
    select grid, year, 'net' as method, 1 as preference
    from international_nets
    cross join gross
    anti join (from published where by_region) using (grid, year)
    union all
    select grid, year, method, 2
    from (
        select grid, year, 'national_rates' as method from published
        union all
        select grid, year, 'national_rates' from national
        union all
        select 'deaths', year, 'life_tables' from life_tables
        cross join dataset
        where level = 'nation' and 'deaths' not in grids
    )
    cross join dataset
    where
        grid in ('births', 'deaths', 'immigration', 'emigration') and grid not in regional_grids
        and first_regional_stock is not null
        and not (grid like '%migration' and exists (from international_nets))
    -- A projection from the first regional stock needs some years before it.
    qualify count(*) filter (year < first_regional_stock) over (partition by grid order by year desc) <= 3
    union all
    select 'internal_migration', year, method, preference
    from (
        select year, 'net' as method, 1 as preference from nets
        where by_region and not exists (from international_nets)
        union all
        select year, 'stocks', 2 from balanced
        where scope = 'region'
        union all
        select first_regional_stock - 1, 'no_net', 3 from dataset
        where exists (from international_nets) or not exists (from nets where by_region and year < first_regional_stock)
    )
    cross join dataset
    where 'internal_migration' not in regional_grids and regions > 1 and first_regional_stock is not null
),

both_scopes as (
    select grid, year, 'nation' as scope, method from national
    union all
    select grid, year, 'region', arg_min(method, preference) from regional
    group by all
)

select *, (year, scope) in (from balanced) as is_balanced
from both_scopes
left join brackets using (year, scope)
