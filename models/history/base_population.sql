-- The stocks that each basis starts from.
with observed as (
    select * from {{ ref('observed_by_age') }}
),

bases as (
    select basis, base_year as year, by_birthplace, count(regional_horizon) > 0 as is_regional
    from {{ ref('runs') }}
    group by all
)

select
    basis,
    year,
    region,
    level,
    sex,
    {{ projected_birthplace() }} as birthplace,
    age,
    sum(stock_start) as population
from observed
inner join bases using (year)
where level = 'nation' or is_regional
group by all
