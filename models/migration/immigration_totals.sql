-- Immigrants by year, sex and birthplace.
with runs as (
    select * from {{ ref('runs') }}
),

paths as (
    select * from {{ ref('hypothesis_paths') }}
),

origin_totals as (
    select
        scenario,
        year,
        birthplace,
        sum(immigrants) as origin_total,
        sum(immigrants) filter (sex = 'male') / nullif(origin_total, 0) as origin_male_share
    from {{ ref('immigration_by_origin') }}
    inner join runs using (basis)
    where immigration_method = 'origin_rates'
    group by scenario, year, birthplace
),

flows as (
    select * from paths
    left join origin_totals using (scenario, year, birthplace)
    where parameter = 'immigration'
),

-- Under origin rates, a hypothesis gives the factor that meets it in its own year.
origin_scales as (
    select
        scenario,
        birthplace,
        list(year order by year) as scale_years,
        list(coalesce(line / nullif(origin_total, 0), 0) order by year) as scales
    from flows
    where is_point and origin_total is not null
    group by all
),

scaled as (
    select
        * replace (
            if(origin_total is null, line, origin_total * {{ interpolate('scale_years', 'scales', 'year') }}) as line
        )
    from flows
    left join origin_scales using (scenario, birthplace)
),

totals as (
    select
        scenario,
        year,
        birthplace,
        {{ hypothesis_or('coalesce(origin_total, reference)') }} as total,
        origin_male_share as method_male_share
    from scaled
    inner join runs using (scenario)
    where year < horizon
)

{{ split_by_sex('totals', 'paths', 'immigration') }}
