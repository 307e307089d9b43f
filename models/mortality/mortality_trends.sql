-- The log-linear trend of each age's qx over the window, and the log trend of its ax.
{{ config(materialized='ephemeral') }}

with trends as (
    select
        basis,
        sex,
        age,
        avg(year) as middle_year,
        max(year) as last_year,
        exp(avg(ln(qx))) as middle_qx,
        if(count(*) < 3, 0, regr_slope(ln(qx), year)) as slope,
        bool_or(is_closed) as is_closed,
        avg(observed_ax) as mean_ax,
        {{ log_trend('observed_ax') }} as ax_trend,
        arg_max(survivors * qx, year) / 100000 as share_of_deaths
    from {{ ref('mortality_history') }}
    group by all
),

-- The rates above an open group come from a law, so their own trend would only measure its fit. They
-- follow the ten ages below, ever more slowly, as if to stop at 110.
open_groups as (
    select *, min(age) filter (is_closed) over (partition by basis, sex) as open_age from trends
),

followed as (
    select
        * replace (if(
            is_closed,
            avg(slope) filter (age between open_age - 10 and open_age - 1) over (partition by basis, sex)
            * (110 - age) / (110 - open_age),
            slope
        ) as slope)
    from open_groups
),

-- The lines pivot on the middle of the window, so smoothing their slopes leaves their levels.
smoothed as (
    {{ moving_average('followed', 'basis, sex, age = 0, age = 100', 'age', ['slope'], passes=2) }}
)

select *, middle_qx * exp(slope * (last_year - middle_year)) as last_qx from smoothed
