-- The nation's e0 by year: from a published life table, else as published, else estimated.
with life_tables as (
    select * from {{ ref('observed_life_tables') }}
),

published as (
    select * from {{ ref('input_life_expectancy') }}
),

areas as (
    select * from {{ ref('areas') }}
),

candidates as (
    select year, region, level, sex, life_expectancy, if(is_published, 1, 3) as preference, '' as source
    from life_tables
    where age = 0
    union all
    select year, region, level, sex, value, 2, source
    from published
    inner join areas using (region)
    where age_from = 0 and sex != 'all' and birthplace = 'all'
)

select year, region, level, sex, life_expectancy
from candidates
where level = 'nation'
qualify row_number() over (partition by year, sex order by preference asc, source desc) = 1
