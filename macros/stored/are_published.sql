{# A macro cannot be stored before its tables exist, as after `dbt seed` or a partial `dbt run`. #}
{% macro are_published(marts) %}
    {% for mart in marts if not load_cached_relation(cohortes.located(mart)) %}
        {{ return(false) }}
    {% endfor %}
    {{ return(true) }}
{% endmacro %}


{# A partial run of `cohortes build` finds them in the file already, since the code is the same. #}
{% macro stores_macros() %}
    {{ return(not (target.name == 'cohortes_build' and invocation_args_dict.get('select'))) }}
{% endmacro %}
