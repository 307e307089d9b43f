-- A hypothesis for `all` is no longer in force once each group that it covers has its own.
with points as (
    select * from {{ ref('hypothesis_points') }}
    where ancestor is not null and parameter != 'immigration_behind_net'
),

narrowest_groups as (
    select * from {{ ref('hypothesis_groups') }}
    where is_narrowest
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
    assumed,
    if(is_national, null, given_region) as region
from points
semi join narrowest_groups using ({{ path_keys() }})
union all by name
select * from {{ ref('uncertainty_hypotheses') }}
