-- Projected rates carry the consistency factors, so that they agree with the projected births.
with observed as (
    {{ as_scenario(ref('observed_by_age'), 'region') }}
),

population as (
    {{ stale_rows(ref('regional_population')) }}
),

projected as (
    select scenario, year, region, birthplace, age_at_start + 1 as age, fertility_rate_at_end_age as rate
    from {{ ref('regional_projection') }}
    where sex = 'female'
),

rates as (
    {{ fertility_rates_table('observed', 'projected', 'population', regional=true) }}
)

{{ with_region_names('rates') }}
