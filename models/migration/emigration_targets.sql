-- What the recurrence must meet for each sex and birthplace: a number of `emigrants`, or else an index.
with totals as (
    select * from {{ ref('migration_totals') }}
),

paths as (
    select * from {{ ref('hypothesis_paths') }}
),

by_sex as (
    {{ split_by_sex('totals', 'paths', 'emigration') }}
),

scheduled as (
    select
        scenario, year, sex, birthplace,
        bool_or(is_count) as is_count,
        bool_and(across_birthplaces) as schedule_across_birthplaces,
        if(bool_or(is_count), null, sum(by_cohort)) as scheduled_index
    from {{ ref('scheduled_cells') }}
    where is_national and subject = 'emigration'
    group by all
),

-- A factor on emigration or on its index acts whichever way emigration is given, but not on a shock.
targets as (
    select
        scenario, year, sex, birthplace, addend, adds_people_to_rates, across_sexes, across_birthplaces,
        case
            when is_shocked then migrants
            when coalesce(shock, set_value) is null then migrants * factor
        end as emigrants,
        if(shock is null, emigration_factor, 1) as index_factor,
        {{ hypothesis_or('coalesce(scheduled_index, default_value)') }} * index_factor as emigration_index,
        if(emigrants is null and (across_sexes or across_birthplaces), joint_value * index_factor, null)
            as pooled_index,
        -- The calendar is of rates, unless a schedule gives the people of each age.
        coalesce(is_count and emigrants is not null, false) as is_by_cohort,
        coalesce(if(is_by_cohort, null, scheduled_index) > 0 or is_by_cohort, false) as is_scheduled,
        emigrants is not null and (meets_net or is_by_cohort) as may_change_ages,
        may_change_ages and if(is_by_cohort, schedule_across_birthplaces, net_across_birthplaces) as may_change_groups
    from totals
    inner join paths using (scenario, year, birthplace)
    left join by_sex using (scenario, year, sex, birthplace)
    left join scheduled using (scenario, year, sex, birthplace)
    where parameter = 'emigration_index'
)

select * exclude (addend, adds_people_to_rates, index_factor)
from targets
where if(
        adds_people_to_rates or (emigrants is not null and addend != 0),
        {{ refuse(
            'Scenario "{}" mixes emigration rates with numbers of people in {}. Give emigration in one way
            (emigration, net_migration or emigration_index) and add to that parameter, or use multiply.',
            'scenario, year'
        ) }},
        true
    )
