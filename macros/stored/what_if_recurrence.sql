{#
    The national recurrence again, in SQL alone, on a scenario's published rates. It follows the
    caller's CTE `asked`, and gives the CTE `projected`: for each year and sex, the lists by age
    `natives` and `foreigners`. Without birthplaces, `future_of_foreigners` is null.
#}
{% macro what_if_recurrence() -%}
    {%- set groups = {'natives': 'native', 'foreigners': 'foreign'} -%}
    -- Rates that are all zero are left out, since each step copies those still to come.
    by_cohort as (
        select
            year, sex, birthplace,
            list((dying + leaving + naturalising) / 2 order by age_at_start) as half_exit,
            list(arriving order by age_at_start) as arriving,
            case when sum(naturalising) > 0 then list(naturalising order by age_at_start) end as naturalising,
            case when sum(bearing) > 0 then list(bearing order by age_at_start) end as bearing
        from ({{ what_if_rates() }})
        group by year, sex, birthplace
    ),

    -- Each sex carries its future along. Joined inside the recursion instead, the rates would be
    -- worked out again every year.
    futures as (
        select
            sex
            {%- for group, birthplace in groups.items() %},
            list(
                struct_pack(half_exit, arriving, naturalising, bearing, share_from_natives, share_from_foreigners)
                order by year
            ) filter (birthplace = '{{ birthplace }}') as future_of_{{ group }}
            {%- endfor %}
        from by_cohort
        left join ({{ what_if_birth_shares() }}) using (year, sex, birthplace)
        group by sex
    ),

    base as (
        select
            year, sex
            {%- for group, birthplace in groups.items() %},
            list(people.population order by age) filter (birthplace = '{{ birthplace }}') as {{ group }}
            {%- endfor %}
        from {{ published('population') }} as people
        inner join asked on people.scenario = asked.name and people.year = asked.base_year
        group by year, sex
    ),

    projected as (
        select year, sex, natives, coalesce(foreigners, [0.0 for age in range(101)]) as foreigners, future_of_natives, future_of_foreigners
        from base
        left join futures using (sex)
        union all
        ({{ what_if_year(groups) }})
    )
{%- endmacro %}
