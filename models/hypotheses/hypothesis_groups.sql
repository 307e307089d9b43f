-- Step 2. Every group that a scenario can have a path for. Each has the `start_value` that its path
-- leaves from, the `default_value` that holds without a hypothesis, and a `weight` among the others.
with runs as (
    select * from {{ ref('runs') }}
),

known as (
    select * from {{ ref('known_parameters') }}
    where kind != 'uncertainty'
),

nation as (
    select region from {{ ref('areas') }}
    where level = 'nation'
),

observed as (
    select * rename (area as region) from {{ ref('observed_levels') }}
),

national as (
    select * exclude (region) from observed
    semi join nation using (region)
),

subjects as (
    select scenario, region, true as is_national, parameter from runs cross join nation cross join known
    where parameter != 'net_internal_migration'
    union
    select scenario, region, is_national, parameter from {{ ref('inherited_hypotheses') }}
    where not is_national
),

groups as (
    select
        scenario, basis, region, is_national, parameter, family, kind, sex, birthplace,
        (sex = 'all') = (not by_sex) and (birthplace = 'all') = (not known.by_birthplace) as is_narrowest
    from subjects
    inner join runs using (scenario)
    inner join known using (parameter)
    inner join (values ('all'), ('female'), ('male')) as sexes (sex) on by_sex or sex = 'all'
    inner join (values ('all'), ('native'), ('foreign')) as birthplaces (birthplace)
        on known.by_birthplace or birthplace = 'all'
),

-- Without history, a schedule's first year stands in for it. A region has the nation's rates, and no flows.
valued as (
    select
        groups.*,
        coalesce(
            scheduled.value, own.usual, if(kind = 'count', 0, national.usual),
            case parameter
                when 'native_share_of_births' then 1
                when 'emigration_index' then 0
                else if(kind = 'share', 0.5, null)
            end
        ) as default_value,
        coalesce(own.latest, default_value) as start_value,
        coalesce(scheduled.weight, own.weight, (birthplace != 'foreign')::double) as weight
    from groups
    left join observed as own using (basis, region, parameter, sex, birthplace)
    left join national using (basis, parameter, sex, birthplace)
    left join {{ ref('scheduled_levels') }} as scheduled using (scenario, region, parameter, sex, birthplace)
)

select * from valued
union all
select * replace ('immigration_behind_net' as parameter, 'immigration_behind_net' as family) from valued
where parameter = 'immigration' and is_national
