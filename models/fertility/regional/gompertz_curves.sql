-- The relational Gompertz model, year on year: Y(H'(x)) = alpha + beta Y(H(x)), with H the share of
-- the TFR reached by exact age x. Beta gives the new curve its spread, and alpha its median.
with recursive start_rates as (
    select
        *,
        sum(rate) over (partition by basis, region, birthplace order by age) as running_total
    from {{ ref('regional_start_fertility') }}
),

paths as (
    select * from {{ ref('regional_fertility_paths') }}
),

curves as (
    select
        basis, region, birthplace, year,
        null::double as alpha,
        null::double as beta,
        {{ cumulated_shares('running_total') }} as cumulated
    from start_rates
    group by all
    union all
    select
        basis, region, birthplace, year, alpha, beta,
        [
            if(share > 0 and share < 1, exp(-exp(-(alpha + beta * {{ gompit('share') }}))), share)
            for share in previous
        ] as cumulated
    from (
        select
            paths.*,
            curves.cumulated as previous,
            {{ interquartile_range('previous') }} / interquartile_range as stretch,
            {{ interpolate('range(15, 51)', 'previous', 'median_age') }} as share_at_median,
            {{ gompit(0.5) }} - stretch * {{ gompit('least(greatest(share_at_median, 1e-6), 1 - 1e-6)') }} as alpha,
            stretch as beta
        from curves
        inner join paths using (basis, region, birthplace)
        where paths.year = curves.year + 1
    ) as steps
)

select * from curves
