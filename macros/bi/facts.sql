{#
    The facts of the star, for the nation or the regions. They are views that DuckDB 1.2 must read,
    so they say `case` for `if`.
#}

{# The facts repeat this, and do not read the dimension: in a file called bi, its name is ambiguous. #}
{% macro star_scenarios() -%}
    select
        scenario,
        based_on,
        base_year,
        horizon,
        regional_horizon,
        scenario in (
            select indicators.scenario from {{ ref('indicators') }} as indicators
            where indicators.share_foreign_born is not null
        ) as by_birthplace,
        description
    from {{ ref('scenarios') }}
{%- endmacro %}


{# Give the rows of `figures` to each scenario's line: the observed ones before its base year, then its own. #}
{% macro on_lines(figures, regional) -%}
    (
        select lines.scenario, lines.is_projected, lines.by_birthplace, figures.* exclude (scenario)
        from {{ figures }} as figures
        inner join (
            select *, case when is_projected then scenario else 'observed' end as source
            from ({{ star_scenarios() }}) as scenarios
            cross join (values (false), (true)) as parts (is_projected)
            {%- if regional %}
            where regional_horizon is not null
            {%- endif %}
        ) as lines on figures.scenario = lines.source
        where lines.is_projected = (figures.year >= lines.base_year)
    )
{%- endmacro %}


{# A scenario without birthplaces has everybody as `native`, so its history must too. #}
{% macro line_cell(regional) -%}
    {{ year_keys(regional) }}, sex, case when by_birthplace then birthplace else 'native' end as birthplace, age, is_projected
{%- endmacro %}


{% macro population_fact(population, regional=false) -%}
    select {{ line_cell(regional) }}, sum(population) as population
    from {{ on_lines(population, regional) }} as stocks
    group by all
{%- endmacro %}


{% macro events_fact(population, births, deaths, migration, regional=false) -%}
    {%- set keys = year_keys(regional) -%}
    {%- set moves = ['immigration', 'emigration'] + (['internal_in', 'internal_out'] if regional else []) -%}
    {%- set parts -%}
        (
            select {{ keys }}, sex, birthplace, age, deaths from {{ deaths }}
            union all by name
            select {{ keys }}, sex, birthplace, age, {{ moves | join(', ') }} from {{ migration }}
            union all by name
            select {{ keys }}, 'female' as sex, mother_birthplace as birthplace, mother_age as age, births from {{ births }}
            union all by name
            select {{ keys }}, sex, birthplace, 0 as age, births as newborns from {{ births }}
            union all by name
            select {{ keys }}, sex, birthplace, age, population as opening from {{ population }}
            union all by name
            select {{ keys | replace('year', 'year - 1 as year') }}, sex, birthplace, age, population as closing
            from {{ population }}
        )
    {%- endset -%}
    select
        {{ keys }}, sex, birthplace, age, is_projected,
        {%- for count in ['births', 'newborns'] %}
        case when count(births) over whole_year > 0 then coalesce({{ count }}, 0) end as {{ count }},
        {%- endfor %}
        deaths, {{ moves | join(', ') }}, person_years
    from (
        select
            {{ line_cell(regional) }},
            {%- for count in ['births', 'newborns', 'deaths'] + moves %}
            sum({{ count }}) as {{ count }},
            {%- endfor %}
            (sum(opening) + sum(closing)) / 2 as person_years
        from {{ on_lines(parts, regional) }} as parts
        group by all
    ) as cells
    window whole_year as (partition by {{ keys }})
    qualify count(coalesce(cells.births, deaths, {{ moves | join(', ') }})) over whole_year > 0
{%- endmacro %}


{% macro indicators_fact(indicators, regional=false) -%}
    select
        {{ year_keys(regional) }},
        is_projected,
        * exclude ({{ year_keys(regional) }}, is_projected, by_birthplace{{ ', region_name, parent, parent_name' if regional }})
    from {{ on_lines(indicators, regional) }} as indicators
{%- endmacro %}


{# A post-hook: the columns that a fact takes from the mart of its name get their descriptions. #}
{% macro copy_comments() -%}
    {%- if execute %}
        {%- set mart = graph.nodes['model.cohortes.' ~ model.alias] %}
        {%- for column in adapter.get_columns_in_relation(this) if column.name not in model.columns %}
            comment on column {{ this }}.{{ column.quoted }} is {{ duckdb_escape_comment(mart.columns[column.name].description) }};
        {%- endfor %}
    {%- endif %}
{%- endmacro %}
