-- Methods `log_trend` and `anchored_log_trend`: each age follows its own trend, on INE's clock,
-- which reads 3 in the window's first year. A trend that falls below zero stays at zero.
with runs as (
    select scenario, basis, base_year, fertility_method, {{ projected_years() }} as year
    from {{ ref('runs') }}
    where fertility_method in ('log_trend', 'anchored_log_trend')
),

trends as (
    select
        basis,
        birthplace,
        age,
        {{ log_trend('rate', 'first_year - 2') }} as trend,
        arg_max(rate, year) as latest_rate
    from {{ ref('fertility_history') }}
    where scope = 'nation'
    group by all
)

select
    scenario,
    year,
    birthplace,
    age,
    greatest(
        0, if(fertility_method = 'log_trend', {{ trend_in('trend') }}, {{ anchored_trend('trend', 'latest_rate') }})
    ) as rate
from runs
inner join trends using (basis)
