-- Without model tables: each age's hazard falls as the built-in standard's does from the start table's
-- life expectancy upward, which is ever more at old ages, until e0 meets its path. The population keeps
-- its own departures from the standard. A path below the start is left to the scaling of hazards.
{{ config(materialized='ephemeral') }}

with plans as (
    select scenario, basis, sex, start_e0, start_qx, start_ax from {{ ref('mortality_plans') }}
    where age_pattern = 'standard'
),

standard as (
    {{ standard_by_age('model') }}
),

starts as (
    select distinct basis, sex, start_e0, unnest(range(101)) as age, unnest(start_qx) as qx, unnest(start_ax) as ax
    from plans
),

ages as (
    select * from starts
    inner join standard using (sex, age)
),

-- The tables that whole years of gain in the standard give. A path is read off between them.
rungs as (
    select basis, sex, gain, age, {{ scale_hazards(standard_decline('gain')) }}
    from ages
    cross join range(41) as gains (gain)
),

ladders as (
    select basis, sex, list(life_expectancy order by gain) as reached
    from ({{ life_table('rungs', 'basis, sex, gain') }}) as life_tables
    where age = 0
    group by all
),

gains as (
    select scenario, basis, sex, year, {{ age_at_share('reached', 'coalesce(set_value, 0)', 0) }} as gain
    from plans
    inner join ladders using (basis, sex)
    inner join {{ ref('life_expectancy_paths') }} using (scenario, sex)
),

declined as (
    select scenario, sex, year, age, {{ scale_hazards(standard_decline('gain')) }}
    from gains
    inner join ages using (basis, sex)
)

select scenario, sex, year, list(qx order by age) as qx, list(ax order by age) as ax, false as is_capped
from declined
group by all
