-- Regional fertility rates by age, before the consistency factors. Smoothing flattens a curve, and the
-- nation's follows its own hypotheses, so a region takes the nation's projected curve times its own
-- pattern over the nation's pattern by the same steps. With no history it has the nation's rates.
with national as (
    select
        scenario,
        year,
        birthplace,
        age_at_start + 1 as age,
        fertility_rate_at_end_age as national_rate,
        sum(national_rate) over (partition by scenario, year, birthplace) as national_tfr
    from {{ ref('national_projection') }}
    where sex = 'female' and age between 15 and 49
),

areas as (
    select region, level from {{ ref('areas') }}
    where level != 'group'
),

shapes as (
    select
        scenario, year, region, level, birthplace, age, national_tfr, differential,
        max(share) filter (level = 'nation') over (partition by scenario, year, birthplace, age) as national_share,
        national_rate * coalesce(share / nullif(national_share, 0), 1) as shape
    from national
    inner join {{ ref('runs') }} using (scenario)
    cross join areas
    left join {{ ref('regional_fertility_shapes') }} using (basis, year, region, birthplace, age)
    left join {{ ref('regional_fertility_paths') }} using (basis, year, region, birthplace)
    where year < regional_horizon
)

select
    scenario,
    year,
    region,
    birthplace,
    age,
    coalesce(
        national_tfr * coalesce(differential, 1) * shape
        / nullif(sum(shape) over (partition by scenario, year, region, birthplace), 0),
        0
    ) as rate
from shapes
where level = 'region'
