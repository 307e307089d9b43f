-- The nation's e0 by year: from a published life table, else as published, else estimated.
with life_tables as (
    select * from {{ ref('observed_life_tables') }}
),

candidates as (
    select year, region, level, sex, life_expectancy, if(is_published, 1, 3) as preference
    from life_tables
    where age = 0
    union all
    select year, region, level, sex, published_e0, 2
    from {{ ref('published_life_expectancy') }}
    inner join {{ ref('areas') }} using (region)
    where sex != 'all'
)

select year, region, level, sex, arg_min(life_expectancy, preference) as life_expectancy
from candidates
where level = 'nation'
group by all
