-- What the national recurrence takes from schedules that the tables of rates cannot hold, by cohort.
with cells as (
    select * from {{ ref('scheduled_cells') }}
    where is_national
),

tables as (
    select * from {{ ref('scheduled_life_tables') }}
    where is_national
),

-- Where a hypothesis has moved the life table, each birthplace moves in proportion.
mortality as (
    select
        scenario, year, sex, own.birthplace, age,
        own.mortality_rate * if(
            projected.hazard_factor = 1, 1, coalesce(projected.mortality_rate / nullif(pooled.mortality_rate, 0), 1)
        ) as mortality_rate
    from tables as own
    inner join tables as pooled using (scenario, year, sex, age)
    inner join {{ ref('projected_life_tables') }} as projected using (scenario, year, sex, age)
    where own.birthplace != 'all' and pooled.birthplace = 'all'
),

all_figures as (
    select * from mortality
    union all by name
    select scenario, year, 'female' as sex, birthplace, age, correction as fertility_correction
    from {{ ref('scheduled_fertility') }}
    where is_national
    union all by name
    select
        scenario, year, sex, birthplace, age,
        if(subject = 'naturalisation', by_cohort, null) as naturalisation_rate,
        if(
            subject = 'emigration',
            by_cohort / nullif(sum(by_cohort) over (partition by scenario, subject, year, sex, birthplace), 0),
            null
        ) as emigration_calendar
    from cells
    where subject in ('naturalisation', 'emigration')
)

select
    scenario, year, sex, birthplace,
    age - 1 as age_at_start,
    max(mortality_rate) as mortality_rate,
    max(fertility_correction) as fertility_correction,
    max(naturalisation_rate) as naturalisation_rate,
    max(emigration_calendar) as emigration_calendar
from all_figures
group by all
