with observed as (
    {{ as_scenario(ref('observed_by_age'), 'nation') }}
),

-- From the engine, which has the last word where a hypothesis is about all women together.
projected as (
    select scenario, year, birthplace, age_at_start + 1 as age, fertility_rate_at_end_age as rate
    from {{ ref('projected_cohorts') }}
    where sex = 'female'
),

population as (
    {{ stale_rows(ref('population')) }}
)

{{ fertility_rates_table('observed', 'projected', 'population') }}
