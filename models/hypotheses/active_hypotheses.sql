-- The hypotheses in force for each scenario, once for every group that they cover, with values
-- converted to that group.
with runs as (
    select * from {{ ref('runs') }}
),

lineage as (
    select * from {{ ref('scenario_lineage') }}
),

hypotheses as (
    select * rename (scenario as ancestor, sex as given_sex, birthplace as given_birthplace, value as given_value)
    from {{ ref('input_hypotheses') }}
),

settings as (
    select * from {{ ref('resolved_settings') }}
),

levels as (
    select * from {{ ref('observed_levels') }}
),

-- Choosing another method leaves behind the hypotheses written for the ancestors' method.
chosen_methods as (
    select own.scenario, setting as method_setting, min(lineage.depth) - 1 as method_depth
    from settings as own
    inner join lineage using (scenario)
    inner join settings as older using (setting)
    where older.scenario = lineage.ancestor and older.value != own.value and not own.is_default
    group by all
),

inherited as (
    select
        runs.scenario, runs.basis, runs.base_year, runs.immigration_method,
        lineage.depth, lineage.restarted_in, known.family, known.kind,
        hypotheses.* replace (
            if(parameter = 'native_share_of_births', 'all', given_birthplace) as given_birthplace
        )
    from runs
    inner join lineage using (scenario)
    inner join hypotheses using (ancestor)
    inner join {{ ref('known_parameters') }} as known using (parameter)
    left join chosen_methods using (scenario, method_setting)
    where depth <= coalesce(method_depth, depth)
),

by_group as (
    select
        inherited.*,
        covered.sex,
        covered.birthplace,
        covered.reference - given.reference as gap,
        coalesce(
            covered.reference / nullif(given.reference, 0),
            (covered.birthplace in ('native', given_birthplace))::integer
        ) as proportion,
        min(depth) filter (operation = 'set') over (
            partition by scenario, family, covered.sex, covered.birthplace
        ) as set_depth
    from inherited
    inner join levels as covered using (basis, parameter)
    inner join levels as given using (basis, parameter)
    where
        (given.sex, given.birthplace) = (given_sex, given_birthplace)
        and given_sex in ('all', covered.sex)
        and given_birthplace in ('all', covered.birthplace)
)

select
    * exclude (gap, proportion, set_depth, restarted_in, immigration_method),
    case
        when operation = 'multiply' then given_value
        when operation = 'add' and kind != 'count' and family != 'emigration' then given_value
        when kind = 'age' then given_value + gap
        else given_value * proportion
    end as value,
    -- A change moves the points of a line if there is one. Otherwise it acts, year by year, on what
    -- the method gives. Under origin rates, the points only scale the method's flows. A new point
    -- on the line of e0 would straighten its logistic.
    bool_or(operation = 'set') over (partition by scenario, parameter, sex, birthplace)
    and parameter != 'life_expectancy'
    and not (parameter = 'immigration' and immigration_method = 'origin_rates') as moves_line
from by_group
where depth <= coalesce(set_depth, depth) and year >= coalesce(restarted_in, year)
