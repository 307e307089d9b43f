-- What the engine must meet for each sex and birthplace: a number of emigrants, given as such or
-- through net migration, or else an index.
with paths as (
    select * from {{ ref('hypothesis_paths') }}
),

immigration as (
    select scenario, year, birthplace, sum(migrants) as immigrants
    from {{ ref('immigration_totals') }}
    group by all
),

-- A change to one of the three parameters also acts when emigration is given through another.
combined as (
    select
        scenario,
        year,
        sex,
        birthplace,
        coalesce(flow.line, immigrants - net.line) as given,
        (given - (immigrants - given) * (net.factor - 1) - net.shift)
        * flow.factor * level.factor + flow.shift as changed,
        coalesce(flow.shock, immigrants - net.shock, if(level.shock is null, changed, null)) as total,
        if(level.shock is null, flow.factor, 1) as index_factor,
        {{ hypothesis_or('level.reference', 'level') }} * index_factor as emigration_index,
        if(total is null and (level.across_sexes or level.across_birthplaces), level.overall * index_factor, null)
            as pooled_index,
        level.across_sexes,
        level.across_birthplaces,
        null::double as method_male_share,
        list_count([flow.line, net.line, level.line]) > 1
        or if(given is null, flow.shift != 0 or net.shift != 0 or net.factor != 1, level.shift != 0) as is_mixed
    from immigration
    inner join paths as flow using (scenario, year, birthplace)
    inner join paths as net using (scenario, year, sex, birthplace)
    inner join paths as level using (scenario, year, sex, birthplace)
    where (flow.parameter, net.parameter, level.parameter) = ('emigration', 'net_migration', 'emigration_index')
),

counts as (
    select * exclude (sex) from combined
    where total is not null
    qualify sex = min(sex) over (partition by scenario, year, birthplace)
),

by_sex as (
    {{ split_by_sex('counts', 'paths', 'emigration') }}
),

observed as (
    select scenario, sex, birthplace, max(total) as observed_index
    from {{ ref('window_calendars') }}
    inner join {{ ref('runs') }} using (basis)
    where scope = 'nation' and series = 'emigration'
    group by all
)

select
    scenario,
    year,
    sex,
    birthplace,
    if(total is null, null, migrants) as emigrants,
    case
        when is_mixed
            then {{ refuse(
                'Scenario "{}" mixes an emigration index with numbers of people for the {} group. Give
                emigration in one way (emigration, net_migration or emigration_index) and add to that
                parameter, or use multiply.',
                'scenario, birthplace'
            ) }}
        when total is null and emigration_index < 0
            then {{ refuse(
                'Scenario "{}" has a negative emigration index for the {} group in {}. Change its
                emigration_index hypotheses.',
                'scenario, birthplace, year'
            ) }}
        when coalesce(emigrants, emigration_index) > 0 and observed_index = 0
            then {{ refuse(
                'Scenario "{}" has {} {} emigrants in {}, but its migration window has none to take their ages
                from. Add them to the emigration table, or choose other migration_years.',
                'scenario, birthplace, sex, year'
            ) }}
        else emigration_index
    end as emigration_index,
    pooled_index,
    across_sexes,
    across_birthplaces
from combined
inner join observed using (scenario, sex, birthplace)
left join by_sex using (scenario, year, sex, birthplace)
