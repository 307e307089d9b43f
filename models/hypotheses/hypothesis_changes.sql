-- Step 4. Each `add` and `multiply` as a broken line that starts from no change in the last observed
-- year. They apply from the oldest ancestor down, and `multiply` first within one scenario.
--
-- A change moves the points of a set line. It acts year by year instead where the points are not the
-- whole path: with no line, with e0, whose logistic a new point would straighten, and with origin
-- rates, which the points only scale.
with points as (
    select
        *,
        bool_or(operation = 'set') over (partition by {{ path_keys() }})
        and parameter != 'life_expectancy'
        and not {{ scales_origin_rates() }} as moves_line
    from {{ ref('hypothesis_points') }}
    inner join {{ ref('runs') }} using (scenario)
)

select
    {{ path_keys() }},
    moves_line,
    operation,
    row_number() over (partition by {{ path_keys() }} order by depth desc, operation desc) as step,
    list_prepend(base_year - 1, list(year order by year)) as change_years,
    list_prepend(if(operation = 'add', 0, 1), list(value order by year)) as change_values
from points
where operation in ('add', 'multiply')
group by {{ path_keys() }}, base_year, moves_line, operation, depth
