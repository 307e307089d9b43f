-- Every observed series in one table, with ages folded into the grid: 0 to 100 and over, and
-- 15 to 49 for mothers. Fertility rates constrain the grid of births.
{% set names = [
    'population', 'births', 'fertility_rates', 'deaths', 'immigration', 'emigration', 'net_migration',
    'internal_migration'
] %}

with published as (
    {% for name in names %}
        select
            '{{ name }}' as series,
            *
        from {{ ref('input_' ~ name) }}
        {{ 'union all by name' if not loop.last }}
    {% endfor %}
),

bounded as (
    select
        *,
        series = 'fertility_rates' as is_rate,
        if(is_rate, 'births', series) as grid,
        if(grid = 'births', 15, 0) as youngest,
        if(grid = 'births', 49, 100) as oldest,
        least(greatest(age_from, youngest), oldest) as first_age,
        least(greatest(coalesce(age_to, oldest), youngest), oldest) as last_age
    from published
    -- With no stock at either end of its year, a rate is a projection and not history.
    where not is_rate or year <= (select max(stocks.year) from {{ ref('input_population') }} as stocks)
),

-- Rows that fold onto the same edge of the grid become one.
banded as (
    select
        *,
        case
            when
                first_age = youngest or bool_or(first_age = youngest and last_age = oldest) over (
                    partition by series, source, year, region, destination, sex, birthplace
                )
                then youngest
            when last_age = oldest then oldest
            else first_age
        end as band,
        -- A rate is per year of age, so one for 10-14 brings five years' worth to age 15.
        if(
            age_from > oldest or (age_from >= 10 and age_to < youngest),
            coalesce(age_to - age_from + 1, 1),
            last_age - first_age + 1
        ) as years_of_age
    from bounded
)

select
    grid,
    series,
    is_rate,
    source,
    year,
    region,
    destination,
    sex,
    birthplace,
    min(first_age) as first_age,
    max(last_age) as last_age,
    if(is_rate, sum(value * years_of_age) / (max(last_age) - min(first_age) + 1), sum(value)) as value
from banded
group by grid, series, is_rate, source, year, region, destination, sex, birthplace, band
