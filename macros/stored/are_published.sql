{# A macro cannot be stored before its tables exist, as after `dbt seed` or a partial `dbt run`. #}
{% macro are_published(tables) %}
    {% for table in tables if not adapter.get_relation('warehouse', 'main', table) %}
        {{ return(false) }}
    {% endfor %}
    {{ return(true) }}
{% endmacro %}
