with runs as (
    select scenario, basis, regional_horizon from {{ ref('runs') }}
),

regions as (
    select region from {{ ref('areas') }}
    where level = 'region'
),

all_years as (
    select *, false as is_projected from {{ ref('regional_fertility_summaries') }}
    union all by name
    select *, true as is_projected from {{ ref('regional_fertility_paths') }}
    inner join {{ ref('gompertz_curves') }} using (basis, region, birthplace, year)
),

parameters as (
    select
        scenario, year, region, birthplace, is_projected, differential, median_age, interquartile_range,
        alpha as gompertz_alpha,
        beta as gompertz_beta
    from all_years
    inner join runs using (basis)
    semi join regions using (region)
    where year < regional_horizon
)

{{ with_region_names('parameters') }}
