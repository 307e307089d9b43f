-- Step 10. The nation's paths, for the groups that the recurrence carries. Where groups are bound
-- together, `joint_value` is what they must meet between them.
with paths as (
    select * from {{ ref('hypothesis_targets') }}
    where is_national
),

joint as (
    select
        scenario, parameter, year,
        sex as joint_sex,
        birthplace as joint_birthplace,
        {{ hypothesis_or('null') }} as joint_value
    from paths
    where binds
),

carried as (
    select * from paths
    where
        is_narrowest
        or (not by_birthplace and (sex != 'all' or parameter not in ('emigration_index', 'life_expectancy')))
)

select
    scenario,
    parameter,
    sex,
    if(by_birthplace or parameter in ('life_expectancy', 'male_share_of_births'), birthplace, 'native') as birthplace,
    year,
    default_value,
    set_depth,
    is_point,
    unsmoothed_value,
    set_value,
    factor,
    addend,
    shock,
    across_sexes,
    across_birthplaces and by_birthplace as across_birthplaces,
    joint_value
from carried
inner join joint using (scenario, parameter, year)
where joint_sex in ('all', sex) and joint_birthplace in ('all', carried.birthplace)
