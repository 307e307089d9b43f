-- Each year's life table, from a schedule or the method, with its hazards scaled wherever e0 has a target that
-- the table does not meet by itself.
with scheduled as (
    select
        scenario, sex, year,
        list(qx order by age) as qx,
        list(ax order by age) as ax,
        false as is_capped
    from {{ ref('scheduled_life_tables') }}
    where is_national and birthplace = 'all'
    group by all
),

methods as (
    select * from {{ ref('mortality_by_model_table') }}
    union all
    select * from {{ ref('mortality_by_trend') }}
),

tables as (
    select * from methods
    anti join scheduled using (scenario, sex)
    union all
    select * from scheduled
),

paths as (
    select * from {{ ref('life_expectancy_paths') }}
),

problems as (
    select list(scenario) as scenarios, sex, year, qx, ax, is_capped, set_value, factor, addend, shock
    from tables
    inner join paths using (scenario, sex, year)
    group by all
),

targets as (
    select
        *,
        {{ scaled_life_expectancy('1') }} as method_e0,
        {{ hypothesis_or('method_e0') }} as target_e0
    from problems
),

solved as (
    select
        *,
        if(
            abs(target_e0 - method_e0) < 1e-6,
            1,
            exp({{ find_root('target_e0 - ' ~ scaled_life_expectancy('exp(guess)'), -8, 8, 28) }})
        ) as hazard_factor
    from targets
),

by_age as (
    select
        scenarios,
        sex,
        year,
        is_capped,
        hazard_factor,
        target_e0,
        unnest(range(101))::integer as age,
        unnest(qx) as qx,
        unnest(ax) as ax
    from solved
    where if(
            abs({{ scaled_life_expectancy('hazard_factor') }} - target_e0) < 0.001,
            true,
        {{ refuse(
            'Scenario "{}" asks for a {} life expectancy of {:.1f} in {}, which no scaling of its life table
            gives. Change its life_expectancy hypotheses.',
            'scenarios[1], sex, target_e0, year'
        ) }}
        )
),

scaled as (
    select * replace ({{ scale_hazards('hazard_factor') }}) from by_age
),

completed as (
    {{ life_table('scaled', 'scenarios[1], year, sex') }}
),

with_cohorts as (
    {{ with_cohort_mortality('completed', 'scenarios[1], year, sex') }}
)

select
    unnest(scenarios) as scenario,
    * exclude (scenarios)
from with_cohorts
