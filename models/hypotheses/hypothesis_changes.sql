-- Each `add` and `multiply` as a broken line that starts from no change in the last observed
-- year. They apply from the oldest ancestor down, and `multiply` first within one scenario.
with hypotheses as (
    select * from {{ ref('active_hypotheses') }}
)

select
    scenario,
    parameter,
    sex,
    birthplace,
    moves_line,
    operation,
    row_number() over (
        partition by scenario, parameter, sex, birthplace order by depth desc, operation desc
    ) as step,
    list_prepend(base_year - 1, list(year order by year)) as change_years,
    list_prepend(if(operation = 'add', 0, 1), list(value order by year)) as change_values
from hypotheses
where operation in ('add', 'multiply')
group by scenario, base_year, parameter, sex, birthplace, moves_line, operation, depth
