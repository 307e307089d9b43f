{{ config(materialized='ephemeral') }}

-- Every cell that a scenario's own and inherited schedules cover. Net migration stands for both flows.
-- A schedule's `depth` puts it just before its scenario's hypotheses, which rescale it.
with runs as (
    select * from {{ ref('runs') }}
),

areas as (
    select
        region as given_region,
        level = 'nation' as is_national,
        if(level = 'nation', [region], members) as regions
    from {{ ref('areas') }}
),

nation as (
    select given_region as nation from areas
    where is_national
),

written as (
    select distinct
        scenario as ancestor,
        component,
        ages,
        coalesce(region, nation) as given_region,
        sex as given_sex,
        birthplace as given_birthplace
    from {{ ref('input_schedules') }}
    cross join nation
),

inherited as (
    select
        scenario, written.*, is_national, regions, is_count,
        depth + 0.25 as depth,
        unnest(if(subject = 'net_migration', ['immigration', 'emigration'], [subject])) as subject
    from runs
    inner join {{ ref('scenario_lineage') }} using (scenario)
    inner join written using (ancestor)
    inner join areas using (given_region)
    inner join {{ ref('known_components') }} using (component)
    left join {{ ref('chosen_methods') }} using (scenario, method_setting)
    where depth <= coalesce(method_depth, depth) and (by_birthplace or subject != 'naturalisation')
)

select inherited.* exclude (regions), len(regions) as area_size, region, sex, birthplace
from inherited
cross join unnest(regions) as members (region)
inner join (values ('female'), ('male')) as sexes (sex) on given_sex in ('all', sex)
inner join (values ('native'), ('foreign')) as birthplaces (birthplace) on given_birthplace in ('all', birthplace)
where (subject != 'fertility' or sex = 'female') and (subject != 'naturalisation' or birthplace = 'foreign')
