-- Step 5. The broken line of each path that is `set`: from its start value through its points, then
-- moved by each change, at its own points and the change's.
with recursive set_points as (
    select * from {{ ref('hypothesis_points') }}
    where operation = 'set'
),

changes as (
    select * from {{ ref('hypothesis_changes') }}
    where moves_line
),

points as (
    select {{ path_keys() }}, is_national, depth, year, value, true as is_given from set_points
    union all
    select {{ path_keys() }}, set_points.is_national, depth, base_year - 1, start_value, false
    from set_points
    inner join {{ ref('hypothesis_groups') }} using ({{ path_keys() }})
    inner join {{ ref('runs') }} using (scenario)
    where start_value is not null
    group by {{ path_keys() }}, set_points.is_national, depth, base_year, start_value
    having not bool_or(year = base_year - 1)
),

lines as (
    select
        {{ path_keys() }},
        is_national,
        min(depth) as set_depth,
        list(year) filter (is_given) as given_years,
        0::bigint as steps_taken,
        list(year order by year) as point_years,
        list(value order by year) as point_values
    from points
    group by all
    union all
    select
        {{ path_keys() }},
        is_national,
        set_depth,
        given_years,
        step,
        list_sort(list_distinct(point_years || change_years)) as all_years,
        [
            {{ interpolate('point_years', 'point_values', 'year') }}
            * if(operation = 'multiply', {{ interpolate('change_years', 'change_values', 'year') }}, 1)
            + if(operation = 'add', {{ interpolate('change_years', 'change_values', 'year') }}, 0)
            for year in all_years
        ]
    from lines
    inner join changes using ({{ path_keys() }})
    where step = steps_taken + 1
)

select * exclude (steps_taken)
from lines
qualify steps_taken = max(steps_taken) over (partition by {{ path_keys() }})
