{# The years whose flows a scenario projects. #}
{% macro projected_years(horizon='horizon') -%}
    unnest(range(base_year, {{ horizon }}))::integer
{%- endmacro %}


{# Without `by_birthplace`, everybody is in the one group `native`. #}
{% macro projected_birthplace() -%}
    if(by_birthplace, birthplace, 'native')
{%- endmacro %}
