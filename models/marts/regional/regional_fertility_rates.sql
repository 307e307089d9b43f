-- Projected rates carry the consistency factors, so that they agree with the projected births.
with observed as (
    {{ as_scenario(ref('observed_by_age'), 'region') }}
),

population as (
    {{ stale_rows(ref('regional_population')) }}
),

factors as (
    select
        scenario, year, birthplace,
        age_at_start + 1 as age,
        {{ factor_at_age('fertility_factor', 'scenario, year, birthplace') }} as factor
    from ({{ stale_rows(ref('consistency_factors')) }}) as cohort_factors
    where sex = 'female'
),

projected as (
    select * replace (rate * factor as rate)
    from {{ ref('projected_regional_fertility') }}
    inner join factors using (scenario, year, birthplace, age)
),

rates as (
    {{ fertility_rates_table('observed', 'projected', 'population', regional=true) }}
)

{{ with_region_names('rates') }}
