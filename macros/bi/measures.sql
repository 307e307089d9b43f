{# Aggregates in the SQL that DuckDB and PostgreSQL share. Where no answer is right, they give null. #}

{% macro within_one(columns, aggregate) -%}
    case when {% for column in columns %}min({{ column }}) = max({{ column }}){{ ' and ' if not loop.last }}{% endfor %} then {{ aggregate }} end
{%- endmacro %}


{# One sum over another, on the rows where both are known. #}
{% macro quotient(scale, above, below) -%}
    {{ scale }} * sum(case when {{ below }} is not null then {{ above }} end) / nullif(sum(case when {{ above }} is not null then {{ below }} end), 0)
{%- endmacro %}


{% macro per_100_people(above, below='true') -%}
    100 * sum(case when {{ above }} then population else 0 end) / nullif(sum(case when {{ below }} then population end), 0)
{%- endmacro %}


{% macro mean_weighted_by(weight, figure) -%}
    sum({{ figure }} * {{ weight }}) / nullif(sum(case when {{ figure }} is not null then {{ weight }} end), 0)
{%- endmacro %}
