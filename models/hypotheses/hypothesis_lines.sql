-- The broken line of each parameter that is `set`: from the last observed value through the
-- points, then moved by each change at its own points and the change's.
with recursive hypotheses as (
    select * from {{ ref('active_hypotheses') }}
    where operation = 'set'
),

changes as (
    select * from {{ ref('hypothesis_changes') }}
    where moves_line
),

levels as (
    select * from {{ ref('observed_levels') }}
),

points as (
    select scenario, parameter, sex, birthplace, year, value, true as is_given from hypotheses
    union all
    select scenario, parameter, sex, birthplace, base_year - 1, observed, false
    from hypotheses
    inner join levels using (basis, parameter, sex, birthplace)
    group by scenario, parameter, sex, birthplace, base_year, observed
    having not bool_or(year = base_year - 1)
),

lines as (
    select
        scenario,
        parameter,
        sex,
        birthplace,
        list(year) filter (is_given) as given_years,
        0::bigint as steps_taken,
        list(year order by year) as point_years,
        list(value order by year) as point_values
    from points
    group by all
    union all
    select
        scenario,
        parameter,
        sex,
        birthplace,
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
    inner join changes using (scenario, parameter, sex, birthplace)
    where step = steps_taken + 1
)

select * exclude (steps_taken)
from lines
qualify steps_taken = max(steps_taken) over (partition by scenario, parameter, sex, birthplace)
