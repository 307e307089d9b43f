-- A hypothesis for `all` is no longer in force once each group that it covers has its own.
with hypotheses as (
    select * from {{ ref('active_hypotheses') }}
),

narrowest_groups as (
    select distinct basis, parameter, sex, birthplace
    from {{ ref('observed_levels') }}
    window one_parameter as (partition by basis, parameter)
    qualify
        (sex != 'all' or bool_and(sex = 'all') over one_parameter)
        and (birthplace != 'all' or bool_and(birthplace = 'all') over one_parameter)
)

select distinct
    scenario,
    parameter,
    given_sex as sex,
    given_birthplace as birthplace,
    year,
    given_value as value,
    operation,
    ancestor as defined_in,
    source,
    assumed
from hypotheses
semi join narrowest_groups using (basis, parameter, sex, birthplace)
union all by name
select * from {{ ref('uncertainty_hypotheses') }}
