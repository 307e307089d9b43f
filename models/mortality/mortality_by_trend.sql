-- Method `log_linear`: each age's qx falls at its own constant pace, and ax follows a log trend.
with plans as (
    select scenario, basis, sex, {{ projected_years() }} as year
    from {{ ref('mortality_plans') }}
    where method = 'log_linear'
),

-- The lines pivot on the middle of the window, so smoothing their slopes leaves their levels.
trends as (
    select
        basis,
        sex,
        age,
        avg(year) as middle_year,
        coalesce(exp(avg(ln(nullif(qx, 0)))), 0) as middle_qx,
        if(count(nullif(qx, 0)) < 3, 0, regr_slope(ln(nullif(qx, 0)), year)) as slope,
        avg(observed_ax) as mean_ax,
        {{ log_trend('observed_ax') }} as ax_trend
    from {{ ref('mortality_history') }}
    group by all
),

smoothed as (
    {{ moving_average('trends', 'basis, sex, age = 0, age = 100', 'age', ['slope'], passes=2) }}
),

extended as (
    select
        scenario, sex, year, age, mean_ax,
        middle_qx * exp(slope * (year - middle_year)) as qx,
        {{ trend_in('ax_trend') }} as ax
    from plans
    inner join smoothed using (basis, sex)
)

-- A rising trend stops short of certain death, and an ax that leaves its range returns to its mean.
select
    scenario,
    sex,
    year,
    list(if(age = 100, 1, least(qx, 0.99)) order by age) as qx,
    list(if(ax > 0 and (ax < 1 or age = 100), ax, mean_ax) order by age) as ax,
    bool_or(age < 100 and qx > 0.99) as is_capped
from extended
group by scenario, sex, year
