{{ config(tags=['regional']) }}

-- What the regional recurrence takes from schedules, side by side. `age` is reached on 31 December.
{% set keys = 'scenario, year, region, sex, birthplace, age' %}

with tables as (
    select * from {{ ref('scheduled_life_tables') }}
    where not is_national
),

all_figures as (
    select {{ keys }}, mortality_rate from tables
    where birthplace != 'all'
    union all by name
    select scenario, year, region, sex, 'native' as birthplace, age, qx, ax from tables
    where birthplace = 'all'
    union all by name
    select
        scenario, year, region, 'female' as sex, birthplace, age,
        rate as fertility_rate,
        correction as fertility_correction
    from {{ ref('scheduled_fertility') }}
    where not is_national
    union all by name
    select
        {{ keys }},
        if(subject = 'immigration', by_cohort, null) as immigration,
        if(subject = 'emigration' and is_count, by_cohort, null) as emigrants,
        if(subject = 'emigration' and not is_count, by_cohort, null) as emigration_rate,
        if(subject = 'naturalisation', by_cohort, null) as naturalisation_rate
    from {{ ref('scheduled_cells') }}
    where not is_national
)

select
    {{ keys }},
    max(mortality_rate) as mortality_rate,
    max(qx) as qx,
    max(ax) as ax,
    max(fertility_rate) as fertility_rate,
    max(fertility_correction) as fertility_correction,
    max(immigration) as immigration,
    max(emigrants) as emigrants,
    max(emigration_rate) as emigration_rate,
    max(naturalisation_rate) as naturalisation_rate
from all_figures
group by all
