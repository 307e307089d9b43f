-- The yearly hypotheses of the groups that each scenario projects. Where they were given for
-- several groups together, `overall` is what those groups must meet between them.
with runs as (
    select * from {{ ref('runs') }}
),

years as (
    select * from {{ ref('hypothesis_years') }}
),

hypotheses as (
    select * from {{ ref('active_hypotheses') }}
),

-- How widely a family's hypotheses are given: in general, and in each year with a shock.
breadth as (
    select
        scenario,
        family,
        if(operation = 'shock', year, null) as year,
        bool_and(given_sex = 'all') as across_sexes,
        bool_and(given_birthplace = 'all') as across_birthplaces
    from hypotheses
    group by all
),

usual as (
    select * exclude (year) from breadth
    where year is null
),

flagged as (
    select
        years.*,
        runs.by_birthplace,
        coalesce(shocked.across_sexes, usual.across_sexes, true) as across_sexes,
        coalesce(shocked.across_birthplaces, usual.across_birthplaces, true) as across_birthplaces
    from years
    inner join runs using (scenario)
    left join breadth as shocked using (scenario, family, year)
    left join usual using (scenario, family)
),

-- A scenario without birthplaces may inherit hypotheses by birthplace: counts add up, and the rest
-- are averaged.
to_merge as (
    select *, if(kind = 'count', 1, weight + 1e-9) as merge_weight
    from flagged
    where not by_birthplace and not across_birthplaces and birthplace != 'all'
),

merged as (
    select
        scenario, parameter, sex, year,
        if(kind = 'count', 2, 1) as scale,
        bool_or(is_point) as is_point,
        {% for column in ['line', 'broken_line', 'shock'] %}
            {% set otherwise = hypothesis_or('reference') if column == 'shock' else 'reference' %}
            if(
                count({{ column }}) > 0,
                scale * weighted_avg(coalesce({{ column }}, {{ otherwise }}), merge_weight),
                null
            ) as {{ column }},
        {% endfor %}
        weighted_avg(factor, weight + 1e-9) as factor,
        scale * weighted_avg(shift, merge_weight) as shift
    from to_merge
    group by scenario, parameter, sex, year, kind
    having count(*) = 2
),

pools as (
    select
        scenario, parameter, year,
        sex as pool_sex,
        birthplace as pool_birthplace,
        {{ hypothesis_or('null') }} as overall
    from years
),

projected_groups as (
    select * from flagged
    where if(by_birthplace and parameter != 'life_expectancy', birthplace != 'all', birthplace = 'all')
)

select
    scenario,
    parameter,
    sex,
    if(parameter = 'life_expectancy', 'all', if(by_birthplace, own.birthplace, 'native')) as birthplace,
    year,
    own.reference,
    {% for column in ['is_point', 'broken_line', 'line', 'factor', 'shift', 'shock'] %}
        if(merged.scale is null, own.{{ column }}, merged.{{ column }}) as {{ column }},
    {% endfor %}
    across_sexes,
    across_birthplaces and by_birthplace as across_birthplaces,
    overall
from projected_groups as own
left join merged using (scenario, parameter, sex, year)
left join pools using (scenario, parameter, year)
where
    pool_sex = if(across_sexes, 'all', sex)
    and pool_birthplace = if(across_birthplaces, 'all', own.birthplace)
    and (sex != 'all' or own.family not in ('emigration', 'life_expectancy'))
