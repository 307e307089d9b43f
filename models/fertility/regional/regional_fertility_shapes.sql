-- Each region's age pattern of fertility, moved year on year by the relational Gompertz model.
with recursive latest as (
    select
        basis, region, birthplace, base_year - 1 as year,
        unnest(range(15, 50))::integer as age,
        unnest(rates) as rate
    from {{ ref('regional_fertility_summaries') }}
    where is_latest
),

paths as (
    select * from {{ ref('regional_fertility_paths') }}
),

smoothed as (
    select
        *,
        sum(rate) over (partition by basis, region, birthplace order by age) as running_total
    from ({{ moving_average('latest', 'basis, region, birthplace', 'age', ['rate']) }})
),

-- Y(H'(x)) = alpha + beta Y(H(x)), with H the share of the TFR reached by exact age x.
curves as (
    select basis, region, birthplace, year, {{ cumulated_shares('running_total') }} as cumulated
    from smoothed
    group by all
    union all
    select
        basis, region, birthplace, year,
        [
            if(
                share > 0 and share < 1, exp(-exp(-(alpha + beta * {{ gompit('share') }}))), share
            )
            for share in previous
        ]
    from (
        select
            paths.*,
            curves.cumulated as previous,
            {{ interquartile_range('previous') }} / interquartile_range as beta,
            {{ interpolate('range(15, 51)', 'previous', 'median_age') }} as share_at_median,
            {{ gompit(0.5) }} - beta * {{ gompit('least(greatest(share_at_median, 1e-6), 1 - 1e-6)') }} as alpha
        from curves
        inner join paths using (basis, region, birthplace)
        where paths.year = curves.year + 1
    )
),

model_rates as (
    select
        basis, region, birthplace, year,
        unnest(range(15, 50))::integer as age,
        unnest([greatest(share - cumulated[i], 0) for share, i in cumulated[2:]]) as model_rate
    from curves
),

growth as (
    select
        *,
        coalesce(
            model_rate
            / nullif(first(model_rate) over (partition by basis, region, birthplace, age order by year), 0),
            1
        ) as growth
    from ({{ moving_average('model_rates', 'basis, region, birthplace, year', 'age', ['model_rate']) }})
)

select
    basis,
    region,
    birthplace,
    growth.year,
    age,
    coalesce(
        rate * growth / nullif(sum(rate * growth) over (partition by basis, region, birthplace, growth.year), 0), 0
    ) as share
from growth
inner join smoothed using (basis, region, birthplace, age)
where growth.year > smoothed.year
