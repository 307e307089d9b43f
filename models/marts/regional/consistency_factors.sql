with projection as (
    select * from {{ ref('regional_projection') }}
)

select
    scenario,
    year,
    sex,
    birthplace,
    age_at_start,
    any_value(mortality_factor) as mortality_factor,
    any_value(emigration_factor) as emigration_factor,
    any_value(fertility_factor) filter (sex = 'female' and age_at_start between 14 and 49) as fertility_factor
from projection
group by all
