{# The columns that follow `value` and `reference_value` in every comparison. #}
{% macro differences(value, reference_value) -%}
    {{ value }} as value,
    {{ reference_value }} as reference_value,
    {{ value }} - {{ reference_value }} as difference,
    100 * ({{ value }} - {{ reference_value }}) / nullif(abs({{ reference_value }}), 0) as percent_difference
{%- endmacro %}


{# Two columns, `indicator` and `value`, with a row for each of the columns `names`. #}
{% macro as_rows(names) -%}
    unnest({{ names }}) as indicator, unnest([{{ names | join(', ') }}]) as value
{%- endmacro %}
