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
        {{ hypothesis_or('default_value') }} as value
    from {{ ref('merged_hypotheses') }}
    left join known using (parameter)
),

-- A smoothed flow that swings below zero is told of where it is used.
first_fault as (
    select * from paths
    where
        binds and year < horizon and {{ has_hypothesis() }} and coalesce(set_value = unsmoothed_value, true)
        and (value < minimum - 1e-9 or value > maximum + 1e-9)
    order by year, scenario, parameter, birthplace
    limit 1
)

select * exclude (by_sex, minimum, maximum)
from paths
where (
    select
        count({{ refuse(
            'Scenario "{}" takes {}{}{} to {:.2f} in {}, which is {}. Check its hypotheses: add takes a
            difference, and multiply a factor, such as 1.1 for 10% more.',
            "scenario, parameter, " ~ of_birthplace() ~ ", if(is_national, '', ' in region ' || region), value, year,
            if(value < minimum, format('below {:g}', minimum), format('above {:g}', maximum))"
        ) }})
    from first_fault
) = 0
