-- Each region's last observed rates, smoothed along age.
with latest as (
    select
        basis,
        region,
        birthplace,
        base_year - 1 as year,
        unnest(range(15, 50))::integer as age,
        unnest(rates) as rate
    from {{ ref('regional_fertility_summaries') }}
    where is_latest and birthplace != 'all'
)

{{ moving_average('latest', 'basis, region, birthplace', 'age', ['rate']) }}
