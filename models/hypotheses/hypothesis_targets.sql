-- Step 9. The paths that `bind`: that of `all` where groups are bound together, else each group's own.
-- Whatever operations led to it, such a path must stay in its parameter's range.
with known as (
    select parameter, by_sex, minimum, maximum from {{ ref('known_parameters') }}
),

paths as (
    select
        *,
        (sex = 'all') = (across_sexes or not coalesce(by_sex, false))
        and (birthplace = 'all') = across_birthplaces as binds,
        {{ hypothesis_or('default_value') }} as value,
        -- A smoothed flow that swings below zero is told of where it is used.
        binds and year < horizon and {{ has_hypothesis() }} and set_value is not distinct from unsmoothed_value
        and (value < minimum - 1e-9 or value > maximum + 1e-9) as is_out_of_range
    from {{ ref('merged_hypotheses') }}
    left join known using (parameter)
),

first_faults as (
    select
        count(if(
            is_out_of_range,
            {{ refuse(
                'Scenario "{}" takes {}{}{} to {:.2f} in {}, which is {}. Check its hypotheses: add takes a
                difference, and multiply a factor, such as 1.1 for 10% more.',
                "scenario, parameter, " ~ of_birthplace() ~ ", if(is_national, '', ' in region ' || region), value, year,
                if(value < minimum, format('below {:g}', minimum), format('above {:g}', maximum))"
            ) }},
            null
        )) as faults
    from (
        select * from paths
        where is_out_of_range
        order by year, scenario, parameter, birthplace limit 1
    ) as earliest
)

select paths.* exclude (by_sex, minimum, maximum, is_out_of_range)
from paths
cross join first_faults
where faults = 0
