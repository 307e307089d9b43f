{# A macro cannot be stored before its tables exist, as after `dbt seed` or a partial `dbt run`. #}
{% macro are_published(marts) %}
    {% for mart in marts if not load_cached_relation(cohortes.located(mart)) %}
        {{ return(false) }}
    {% endfor %}
    {{ return(true) }}
{% endmacro %}
