with cells as (
    {{ projected_and_observed(regional=true) }}
),

age_groups as (
    {{ errors_by_age_group('cells', regional=true) }}
),

totals as (
    {{ total_errors('age_groups', regional=true) }}
)

{{ with_region_names('totals') }}
