{# The years whose flows a scenario projects. #}
{% macro projected_years(horizon='horizon') -%}
    unnest(range(base_year, {{ horizon }}))::integer
{%- endmacro %}


{# Without `by_birthplace`, everybody is in the one group `native`. #}
{% macro projected_birthplace() -%}
    if(by_birthplace, birthplace, 'native')
{%- endmacro %}


{#
    What a row of `hypothesis_paths` makes of the method's own value: a shock wins; otherwise the
    hypotheses' line, or the method's value where there is none, with the yearly changes.
#}
{% macro hypothesis_or(method_value, path='') -%}
    {%- set p = path ~ '.' if path else '' -%}
    coalesce({{ p }}shock, coalesce({{ p }}line, {{ method_value }}) * {{ p }}factor + {{ p }}shift)
{%- endmacro %}
