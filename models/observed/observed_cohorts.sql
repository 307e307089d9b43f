-- The fitted history by cohort. Stocks are known or interpolated here, so that every flow has
-- an exposure; the flags say which are published.
with observed as (
    select * from {{ ref('observed_by_age') }}
),

infants as (
    select year, sex, 1 - ax as infant_share
    from {{ ref('observed_life_tables') }}
    where level = 'nation' and age = 0 and is_preferred
),

newborn as (
    select year, region, sum(girls) as girls_born, sum(boys) as boys_born
    from observed
    group by all
),

cohorts as (
    select
        year,
        region,
        level,
        sex,
        birthplace,
        age - 1 as age_at_start,
        infant_share,
        if(age = 0, girls_born is not null, start_is_published) as start_is_published,
        end_is_published,
        case
            when age > 0 then lag(stock_start) over by_age + if(age = 100, stock_start, 0)
            when birthplace = 'foreign' then 0
            -- In a year with no births on record, the infants at its end stand in for them.
            else coalesce(if(sex = 'male', boys_born, girls_born), stock_end)
        end as population_start,
        stock_end as population_end,
        {{ to_cohorts('(girls + boys)') }} as births,
        {{ to_cohorts('deaths', 'infant_share') }} as deaths,
        {{ to_cohorts('immigration') }} as immigration,
        {{ to_cohorts('emigration') }} as emigration,
        {{ to_cohorts('internal_in') }} as internal_in,
        {{ to_cohorts('internal_out') }} as internal_out
    from observed
    inner join newborn using (year, region)
    left join infants using (year, sex)
    window by_age as (partition by year, region, sex, birthplace order by age)
)

select
    *,
    (population_start + population_end) / 2 as exposure
from cohorts
