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
    select {{ keys }}, qx, ax from (select * replace ('native' as birthplace) from tables where birthplace = 'all') as pooled
    union all by name
    select {{ keys }}, rate as fertility_rate, correction as fertility_correction
    from (select *, 'female' as sex from {{ ref('scheduled_fertility') }}) as mothers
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
    {{ keys }}
    {%- for column in [
        'mortality_rate', 'qx', 'ax', 'fertility_rate', 'fertility_correction',
        'immigration', 'emigrants', 'emigration_rate', 'naturalisation_rate'
    ] %},
        max({{ column }}) as {{ column }}
    {%- endfor %}
from all_figures
group by all
