-- For each scenario and sex: the method in effect, the start table, and the table that the mix
-- runs to. With no hypothesis on e0 there is nothing to run to, so the trend serves.
with runs as (
    select * from {{ ref('runs') }}
),

start_tables as (
    select
        basis,
        sex,
        list(qx order by age) as start_qx,
        list(ax order by age) as start_ax,
        arg_min(life_expectancy, age) as start_e0
    from {{ ref('mortality_history') }}
    where is_latest
    group by all
),

lines as (
    select scenario, sex, point_years, point_values from {{ ref('hypothesis_lines') }}
    where parameter = 'life_expectancy'
),

model_tables as (
    select
        family,
        sex,
        e0,
        list(qx order by age) as qx,
        list(ax order by age) as ax
    from {{ ref('model_life_tables') }}
    group by all
),

brackets as (
    select
        *,
        lead(e0) over by_level as next_e0,
        lead(qx) over by_level as next_qx,
        lead(ax) over by_level as next_ax
    from model_tables
    window by_level as (partition by family, sex order by e0)
),

plans as (
    select
        scenario,
        basis,
        base_year,
        horizon,
        sex,
        if(mortality_method = 'model_table' and point_years is null, 'log_linear', mortality_method) as method,
        if(sex = 'male', model_family_male, model_family_female) as family,
        if(sex = 'male', fade_years_male, fade_years_female) as fade_years,
        life_expectancy_since,
        excluded_mortality_years,
        start_tables.* exclude (basis, sex),
        len(point_years) = 2 as has_one_target,
        point_years[-1] as final_year,
        point_values[-1] as final_e0
    from runs
    inner join start_tables using (basis)
    left join lines using (scenario, sex)
)

-- A model table's shape is too far from the start table's to be reached within a small gain.
select
    plans.*,
    (final_e0 - e0) / (next_e0 - e0) as step,
    [below + step * (next_qx[i] - below) for below, i in qx] as end_qx,
    [below + step * (next_ax[i] - below) for below, i in ax] as end_ax
from plans
left join brackets
    on
        (plans.family, plans.sex) = (brackets.family, brackets.sex)
        and method = 'model_table'
        and final_e0 > e0 and final_e0 <= next_e0
        and final_e0 >= start_e0 + 2
