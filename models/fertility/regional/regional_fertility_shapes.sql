-- Each region's age pattern of fertility: the observed one, times the growth of the smoothed
-- Gompertz curve since then.
with start_rates as (
    select * from {{ ref('regional_start_fertility') }}
),

model_rates as (
    select
        basis, region, birthplace, year,
        unnest(range(15, 50))::integer as age,
        unnest([greatest(share - cumulated[i], 0) for share, i in cumulated[2:]]) as model_rate
    from {{ ref('gompertz_curves') }}
),

smoothed as (
    {{ moving_average('model_rates', 'basis, region, birthplace, year', 'age', ['model_rate']) }}
),

grown as (
    select
        basis, region, birthplace, later.year, age,
        rate * coalesce(later.model_rate / nullif(earlier.model_rate, 0), 1) as rate
    from start_rates
    inner join smoothed as earlier using (basis, region, birthplace, age, year)
    inner join smoothed as later using (basis, region, birthplace, age)
    where later.year > earlier.year
)

select
    * exclude (rate),
    coalesce(rate / nullif(sum(rate) over (partition by basis, region, birthplace, year), 0), 0) as share
from grown
