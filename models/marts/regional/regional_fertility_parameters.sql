with runs as (
    select scenario, basis, regional_horizon from {{ ref('runs') }}
),

all_years as (
    select *, false as is_projected from {{ ref('regional_fertility_summaries') }}
    union all by name
    select *, true as is_projected from {{ ref('regional_fertility_paths') }}
),

parameters as (
    select scenario, year, region, birthplace, is_projected, differential, median_age, interquartile_range
    from all_years
    inner join runs using (basis)
    where year < regional_horizon
)

{{ with_region_names('parameters') }}
