{#
    Stores the table macros `what_if` and `what_if_indicators` beside the marts, where any DuckDB
    client from 1.2 on can call them. So they say `case` for `if`, which 1.2 cannot read back.

    Inside them a bare `scenario`, `immigration` or `emigration` is the argument, not the column.
#}
{% macro create_what_if() %}
    {% if execute and are_published([
        'scenarios', 'population', 'cohort_flows', 'birth_shares', 'deaths', 'fertility_rates', 'life_tables', 'indicators'
    ]) %}
        {% set defaults = {
            'scenario': 'null', 'fertility': 1.0, 'mortality': 1.0, 'immigration': 1.0, 'emigration': 1.0,
            'start_year': 'null', 'full_year': 'null', 'label': 'null'
        } %}
        {% set arguments %}
            {%- for name, default in defaults.items() %}{{ name }} := {{ default }}{{ ', ' if not loop.last }}{% endfor -%}
        {% endset %}
        create or replace macro {{ stored('what_if') }}({{ arguments }}) as table
        {{ what_if_population() }};

        comment on macro table {{ stored('what_if') }} is
        'A national projection with a scenario''s fertility, mortality and emigration rates and its immigrants each scaled by a factor. The columns are those of the table population.';

        create or replace macro {{ stored('what_if_indicators') }}({{ arguments }}) as table
        {{ what_if_indicators(defaults) }};

        comment on macro table {{ stored('what_if_indicators') }} is
        'The projection of what_if, with the same arguments and the columns of the table indicators.'
    {% endif %}
{% endmacro %}


{% macro what_if_population() -%}
    with recursive asked as ({{ what_if_arguments() }}),

    {{ what_if_recurrence() }},

    groups as (
        select
            year, sex,
            unnest(['native', 'foreign']) as birthplace,
            unnest([natives, case when future_of_foreigners is not null then foreigners end]) as by_age
        from projected
    ),

    stocks as (
        select year, sex, birthplace, unnest(range(101))::integer as age, unnest(by_age) as population
        from groups
        where by_age is not null
    )

    select row_label as scenario, year, sex, birthplace, age, year - age - 1 as birth_year, population
    from asked
    left join stocks on true
{%- endmacro %}
