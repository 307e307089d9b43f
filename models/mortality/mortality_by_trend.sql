-- Method `log_linear`: each age's qx falls at its own constant pace, and ax follows a log trend. A few
-- years of epidemic, war or chance would run away over decades, so a rise stops at 10%, and a fall is no
-- faster than any that has lasted, and stops at the standard for a life expectancy of 100.
with plans as (
    select scenario, basis, sex, {{ projected_years() }} as year
    from {{ ref('mortality_plans') }}
    where method = 'log_linear'
),

standard as (
    {{ standard_by_age('model') }}
),

limits as (
    select
        *,
        {{ interpolate('[40, 70, 100]', '[-0.08, -0.04, -0.02]', 'age') }} as fastest_slope,
        least(last_qx, 1 - exp(-{{ standard_rate(100) }})) as lowest_qx,
        least(1.1 * last_qx, (1 + last_qx) / 2, 0.999) as highest_qx
    from {{ ref('mortality_trends') }}
    inner join standard using (sex, age)
),

extended as (
    select
        scenario, sex, year, age, mean_ax, share_of_deaths,
        last_qx * exp(slope * (year - last_year)) as free_qx,
        least(greatest(free_qx, last_qx * exp(fastest_slope * (year - last_year)), lowest_qx), highest_qx) as qx,
        if(is_closed, mean_ax, {{ trend_in('ax_trend') }}) as ax
    from plans
    inner join limits using (basis, sex)
)

-- An ax that leaves its range returns to its mean. The limits count once they move mortality by 2%,
-- which is about 0.2 years of life.
select
    scenario,
    sex,
    year,
    list(if(age = 100, 1, qx) order by age) as qx,
    list(
        if(if(age = 100, ax / mean_ax between 0.5 and 2, ax > 0 and ax < 1), ax, mean_ax) order by age
    ) as ax,
    sum(share_of_deaths * abs(ln(qx / free_qx))) filter (age < 100) > 0.02 as is_capped
from extended
group by scenario, sex, year
