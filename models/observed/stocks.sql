-- The stocks at both ends of every observed year, and their mean, which is the year's exposure.
-- A 1 January without a table is interpolated, or else takes the nearest.
with population as (
    select * from {{ ref('fitted_population') }}
),

years as (
    select year, bool_or(is_regional_year) as is_regional_year
    from (
        select year, is_regional_year from {{ ref('source_tables') }}
        union all
        select year, scope = 'region' from {{ ref('flow_estimates') }}
    )
    group by year
),

areas as (
    select * from {{ ref('areas') }}
),

area_years as (
    select
        years.year,
        areas.region,
        areas.level
    from years
    inner join areas on areas.level = 'nation' or (areas.level = 'region' and years.is_regional_year)
),

known as (
    select distinct year, region from population
),

neighbours as (
    select
        area_years.*,
        area_years.year + ends.step as stock_year,
        max(known.year) filter (known.year <= stock_year) as year_before,
        min(known.year) filter (known.year >= stock_year) as year_after
    from area_years
    cross join range(2) as ends (step)
    inner join known using (region)
    group by area_years.year, area_years.region, area_years.level, ends.step
),

interpolated as (
    select
        neighbours.*,
        earlier.sex,
        earlier.birthplace,
        coalesce(year_before = stock_year, false) as is_published,
        coalesce((stock_year - year_before) / nullif(year_after - year_before, 0), 0) as weight,
        [
            people + weight * (later.by_age[i] - people)
            for people, i in earlier.by_age
        ] as by_age
    from neighbours
    inner join population as earlier
        on neighbours.region = earlier.region and earlier.year = coalesce(year_before, year_after)
    inner join population as later
        on
            (earlier.region, earlier.sex, earlier.birthplace) = (later.region, later.sex, later.birthplace)
            and later.year = coalesce(year_after, year_before)
),

national as (
    select * from interpolated
    where level = 'nation'
),

-- Before their first table, the regions have the shares of the nation that they have in it.
stocks as (
    select
        own.* replace (
            if(
                own.year_before is null and own.level = 'region',
                [
                    coalesce(cell[1] * cell[2] / nullif(cell[3], 0), 0)
                    for cell in list_zip(own.by_age, nation.by_age, later.by_age)
                ],
                own.by_age
            ) as by_age
        )
    from interpolated as own
    inner join national as nation using (year, stock_year, sex, birthplace)
    left join population as later
        on
            (nation.region, own.year_after, own.sex, own.birthplace)
            = (later.region, later.year, later.sex, later.birthplace)
)

select
    year,
    region,
    level,
    sex,
    birthplace,
    opening.is_published as start_is_published,
    closing.is_published as end_is_published,
    opening.by_age as stock_start,
    closing.by_age as stock_end,
    [(people + stock_end[i]) / 2 for people, i in stock_start] as exposure
from stocks as opening
inner join stocks as closing using (year, region, level, sex, birthplace)
where opening.stock_year = year and closing.stock_year = year + 1
