-- Regional fertility rates by age, before the consistency factors. Where no region has births at
-- an age that the nation has, all take the nation's rate.
with national as (
    select
        scenario,
        year,
        birthplace,
        age_at_start + 1 as age,
        fertility_rate_at_end_age as national_rate,
        sum(national_rate) over (partition by scenario, year, birthplace) as national_tfr
    from {{ ref('national_projection') }}
    where sex = 'female'
),

runs as (
    select * from {{ ref('runs') }}
)

select
    scenario,
    year,
    region,
    birthplace,
    age,
    if(
        max(share) over (partition by scenario, year, birthplace, age) > 0,
        national_tfr * differential * share,
        national_rate
    ) as rate
from national
inner join runs using (scenario)
inner join {{ ref('regional_fertility_shapes') }} using (basis, year, birthplace, age)
inner join {{ ref('regional_fertility_paths') }} using (basis, year, region, birthplace)
where year < regional_horizon
