with runs as (
    select scenario, basis from {{ ref('runs') }}
    where regional_horizon is not null
),

departures as (
    select * rename (origin as region) from {{ ref('departure_rates') }}
),

parameters as (
    select
        scenario,
        region,
        sex,
        birthplace,
        age_at_start,
        immigration.share as immigration_share,
        emigration.differential as emigration_differential,
        emigration.calendar as emigration_calendar,
        departures.migration_index as internal_index,
        departures.sex_differential as internal_sex_differential,
        departures.calendar as internal_calendar,
        departures.birthplace_factor as internal_birthplace_factor
    from runs
    inner join {{ ref('regional_immigration_shares') }} as immigration using (basis)
    inner join {{ ref('regional_emigration_patterns') }} as emigration
        using (basis, region, sex, birthplace, age_at_start)
    left join departures using (basis, region, sex, birthplace, age_at_start)
)

{{ with_region_names('parameters') }}
