-- The components that each scenario states, for the nation or for an area, and with what.
with statements as (
    select
        scenario, region, 'hypotheses' as given,
        case parameter
            when 'net_internal_migration' then 'migration'
            when 'male_share_of_births' then 'sex at birth'
            else subject
        end as subject
    from {{ ref('hypotheses') }}
    inner join {{ ref('known_parameters') }} using (parameter)
    where parameter != 'mean_age_childbearing' and {{ is_stale() }}
    union
    select scenario, region, 'schedules', subject
    from {{ ref('schedules') }}
    inner join {{ ref('known_components') }} using (component)
    where {{ is_stale() }}
)

select distinct scenario, region, given, if(subject like '%migration', 'migration', subject) as component
from statements
