{# Aggregate: the sum of lists of one length, position by position. #}
{% macro sum_of_lists(column) -%}
    list_reduce(list({{ column }}), {{ lambda_of('total, other') }} [part + other[i] for part, i in total])
{%- endmacro %}
