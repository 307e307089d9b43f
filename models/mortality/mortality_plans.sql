-- For each scenario and sex: the method in effect, the start table, and the `age_pattern` by which it
-- follows a path of e0. With no hypothesis on e0 there is no path, so the trend serves. A schedule needs no plan.
with runs as (
    select * from {{ ref('runs') }}
),

start_tables as (
    select
        basis,
        sex,
        list(qx order by age) as start_qx,
        list(ax order by age) as start_ax,
        arg_min(life_expectancy, age) as start_e0,
        min(table_weight) as own_weight
    from {{ ref('mortality_history') }}
    where is_latest
    group by all
),

lines as (
    select scenario, sex, point_years, point_values from {{ ref('hypothesis_lines') }}
    where parameter = 'life_expectancy' and is_national
),

scheduled as (
    select * from {{ ref('schedules_in_force') }}
    where is_national and subject = 'mortality'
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
        mortality_method in ('model_table', 'pooled') and point_years is not null as follows_path,
        if(follows_path or mortality_method = 'constant', mortality_method, 'log_linear') as method,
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
    anti join scheduled using (scenario, sex)
)

-- A model table's shape is too far from the start table's to be reached within a small gain.
select
    plans.*,
    (final_e0 - e0) / (next_e0 - e0) as step,
    [below + step * (next_qx[i] - below) for below, i in qx] as end_qx,
    [below + step * (next_ax[i] - below) for below, i in ax] as end_ax,
    case
        when method = 'log_linear' then 'trend'
        when end_qx is not null then 'model_table'
        when not follows_path then 'scaled'
        when final_e0 < start_e0 + 2 and plans.family in (select model_tables.family from model_tables) then 'scaled'
        else 'standard'
    end as age_pattern
from plans
left join brackets
    on
        (plans.family, plans.sex) = (brackets.family, brackets.sex)
        and follows_path
        and final_e0 > e0 and final_e0 <= next_e0
        and final_e0 >= start_e0 + 2
