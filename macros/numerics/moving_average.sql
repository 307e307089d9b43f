{# A centred mean of 2 `reach` + 1 values along one column, cut off at the ends, repeated `passes` times. #}
{% macro moving_average(relation, keys, along, columns, passes=1, reach=2) -%}
    select
        * replace (
            {%- for column in columns %}
            avg({{ column }}) over neighbours as {{ column }}{{ ',' if not loop.last }}
            {%- endfor %}
        )
    from
        {%- if passes > 1 %} ({{ moving_average(relation, keys, along, columns, passes - 1, reach) }})
        {%- else %} {{ relation }}
        {%- endif %}
    window neighbours as (
        partition by {{ keys }} order by {{ along }} rows between {{ reach }} preceding and {{ reach }} following
    )
{%- endmacro %}
