-- Mortality schedules as life tables and as cohort death rates.
{% set keys = 'scenario, region, year, sex, birthplace' %}

with cells as (
    select * from {{ ref('scheduled_mortality') }}
),

period_rates as (
    select {{ keys }}, is_national, age, rate, if(component = 'qx', value, null) as given_qx
    from cells
    where ages = 'completed'
),

period_tables as (
    select {{ keys }}, is_national, age, if(age < 100, coalesce(given_qx, qx), qx) as qx, ax
    from ({{ with_risks('period_rates') }}) as risks
),

-- Cohort rates give the stationary population L. The survivors to each birthday lie midway between two of its ages.
cohort_rates as (
    select {{ keys }}, is_national, age, if(component = 'qx', 2 * value / (2 - value), value) as given_rate
    from cells
    where ages = 'reached'
),

stationary as (
    select
        *,
        least(greatest((2 - given_rate) / (2 + given_rate), 0.001), if(age = 100, 0.99, 1)) as staying,
        product(staying) over by_age / if(age = 100, 1 - staying, 1) as lived
    from cohort_rates
    window by_age as (partition by {{ keys }} order by age)
),

birthdays as (
    select
        *,
        case age
            when 0 then 1
            -- Infants die early, so the first birthday is reckoned back from the ages above it.
            when 1 then least(lag(lived) over by_age, lived / sqrt(lead(staying) over by_age))
            else lag(lived) over by_age * sqrt(staying)
        end as alive
    from stationary
    window by_age as (partition by {{ keys }} order by age)
),

cohort_tables as (
    select
        {{ keys }}, is_national, age, given_rate,
        greatest(1 - coalesce(lead(alive) over by_age, 0) / alive, 0) as qx,
        if(qx < 1e-9, 0.5, greatest((lived / alive - 1 + qx) / qx, 0)) as ax
    from birthdays
    window by_age as (partition by {{ keys }} order by age)
),

completed as (
    {{ life_table('(select * from period_tables union all by name select * from cohort_tables)', keys) }}
)

select
    {{ keys }}, is_national, age, qx, ax, life_expectancy,
    coalesce(given_rate, mortality_rate) as mortality_rate
from ({{ with_cohort_mortality('completed', keys) }}) as with_cohorts
