-- Step 3. The rows in force, once for every group that they cover, with the `value` for that group.
with hypotheses as (
    select * from {{ ref('inherited_hypotheses') }}
),

groups as (
    select * from {{ ref('hypothesis_groups') }}
),

areas as (
    select region, members from {{ ref('areas') }}
),

-- A value for `all` keeps the groups as far apart as they are by default: in years for an age, and else in ratio.
spread as (
    select
        hypotheses.*,
        members,
        covered.sex,
        covered.birthplace,
        coalesce(
            if(
                hypotheses.kind = 'count',
                covered.weight / nullif(given.weight, 0),
                covered.default_value / nullif(given.default_value, 0)
            ),
            (covered.birthplace in ('native', given_birthplace))::integer
        ) as proportion,
        case
            when operation = 'multiply' or (covered.sex, covered.birthplace) = (given_sex, given_birthplace)
                then given_value
            when operation = 'add' and hypotheses.kind != 'count' and hypotheses.family != 'emigration' then given_value
            when hypotheses.kind = 'age' then given_value + covered.default_value - given.default_value
            else given_value * proportion
        end as value
    from hypotheses
    inner join areas using (region)
    inner join groups as covered using (scenario, region, parameter)
    inner join groups as given using (scenario, region, parameter)
    where
        (given.sex, given.birthplace) = (given_sex, given_birthplace)
        and given_sex in ('all', covered.sex)
        and given_birthplace in ('all', covered.birthplace)
),

sets as (
    select distinct scenario, family, is_national, members, given_sex, given_birthplace, depth
    from hypotheses
    inner join areas using (region)
    where operation = 'set'
),

schedules as (
    select distinct scenario, subject, is_national, region, sex, birthplace, depth
    from {{ ref('schedules_in_force') }}
)

-- A nearer `set` replaces all that it covers, and a nearer schedule all that it touches.
select * exclude (members, proportion, is_outdated, seen_from)
from spread
where
    not is_outdated
    and not exists (
        select 1 from sets as nearer
        where
            (nearer.scenario, nearer.family, nearer.is_national) = (spread.scenario, spread.family, spread.is_national)
            and nearer.depth < spread.depth
            and list_has_all(nearer.members, spread.members)
            and nearer.given_sex in ('all', spread.sex)
            and nearer.given_birthplace in ('all', spread.birthplace)
    )
    and not exists (
        select 1 from schedules as nearer
        where
            (nearer.scenario, nearer.subject, nearer.is_national)
            = (spread.scenario, spread.subject, spread.is_national)
            and nearer.depth >= spread.seen_from and nearer.depth < spread.depth
            and (nearer.is_national or nearer.region in spread.members)
            and spread.sex in ('all', nearer.sex)
            and spread.birthplace in ('all', nearer.birthplace)
    )
