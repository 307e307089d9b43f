with runs as (
    select scenario, basis, regional_horizon from {{ ref('runs') }}
),

all_years as (
    select *, false as is_projected from {{ ref('brass_fits') }}
    union all by name
    select *, true as is_projected from {{ ref('brass_paths') }}
),

parameters as (
    select scenario, year, region, sex, is_projected, alpha, beta
    from all_years
    inner join runs using (basis)
    where year < regional_horizon
)

{{ with_region_names('parameters') }}
