{{ config(alias='years') }}

with known as (
    select year from {{ ref('indicators') }}
    union all
    select year from {{ ref('regional_indicators') }}
),

years as (
    select unnest(range(min(year), max(year) + 1))::integer as year from known
)

select
    year,
    make_date(year, 1, 1) as date,
    year - year % 10 as decade
from years
