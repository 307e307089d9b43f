-- The years in which each series has a table that can be fitted, and whether one is by region.
{{ config(materialized='ephemeral') }}

with cells as (
    select series, source, year, round(sum(share_of_regions), 6) >= 1 as covers_the_nation
    from {{ ref('source_rows') }}
    group by series, source, year, sex, birthplace, first_age
),

life_tables as (
    select year, level
    from {{ ref('published_life_tables') }}
    inner join {{ ref('areas') }} using (region)
    where age = 0
    group by year, level, region
    having count(*) = 2
)

select
    grid,
    year,
    bool_or(is_regional and is_regional_year) as by_region,
    bool_or(covers_the_nation) as covers_the_nation
from {{ ref('source_tables') }}
inner join cells using (series, source, year)
group by all
union all
select 'life_tables', year, bool_or(level = 'region'), bool_or(level = 'nation')
from life_tables
group by year
