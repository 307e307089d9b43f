with in_force as (
    select distinct
        scenario, ancestor as defined_in, component, given_sex as sex, given_birthplace as birthplace,
        if(is_national, '', given_region) as area
    from {{ ref('schedules_in_force') }}
),

written as (
    select
        schedules.* exclude (region) rename (scenario as defined_in),
        if(areas.level != 'nation', region, '') as area
    from {{ ref('input_schedules') }} as schedules
    left join {{ ref('areas') }} as areas using (region)
)

select
    scenario, component, year, nullif(area, '') as region, sex, birthplace, age_from, age_to, value, ages, defined_in
from in_force
inner join written using (defined_in, component, area, sex, birthplace)
