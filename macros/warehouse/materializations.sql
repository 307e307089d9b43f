{#
    Lean materializations. The adapter's build under a temporary name, rename, and comment column by
    column, which costs more than most of our models do. These send one script, in one transaction.
    They honour hooks, `sql_header`, contracts, `persist_docs`, `indexes` and `grants`.
#}
{% materialization cohortes_table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {{ return(cohortes.materialize('table', cohortes.create_or_replace(this, compiled_code))) }}
{% endmaterialization %}


{# A view that does not name its database, and so works whatever the file comes to be called. #}
{% materialization cohortes_view, adapter='duckdb' %}
    {% set query = compiled_code | replace(this.include(schema=false, identifier=false) ~ '.', '') %}
    {% set script %}
        {{ cohortes.checked_header(query) }}
        create or replace view {{ this }} as
        {{ get_select_subquery('\n' ~ query ~ '\n') if config.get('contract').enforced else query }}
        ;
        {{ cohortes.comments('view', this) }}
    {% endset %}
    {{ return(cohortes.materialize('view', script)) }}
{% endmaterialization %}


{#
    Swaps the stale scenarios into a mart, without staging them to compare their columns. That is
    safe only under `cohortes build`, which drops the marts when any model changes. Elsewhere the
    marts are dbt's own `incremental`, with the strategy `replace_stale`.
#}
{% materialization cohortes_incremental, adapter='duckdb' %}
    {% if target.name != 'cohortes_build' %}
        {% do exceptions.raise_compiler_error("cohortes_incremental is for `cohortes build`. Use `incremental`.") %}
    {% endif %}
    {% set existing = load_cached_relation(this) %}
    {% if existing is none or existing.is_view or should_full_refresh() %}
        {{ return(cohortes.materialize('table', cohortes.create_or_replace(this, compiled_code))) }}
    {% endif %}
    {% set script %}
        {{ config.get('sql_header') or '' }}
        {{ cohortes.get_incremental_replace_stale_sql(
            {'target_relation': this, 'temp_relation': '(\n' ~ compiled_code ~ '\n)'}
        ) }}
    {% endset %}
    {{ return(cohortes.materialize('table', script, is_new=false)) }}
{% endmaterialization %}


{% macro materialize(type, script, is_new=true) %}
    {% set existing, relation = load_cached_relation(this), this.incorporate(type=type) %}
    {{ run_hooks(pre_hooks, inside_transaction=false) }}
    {% if existing is not none and existing.type != type %}
        {% do adapter.drop_relation(existing) %}
    {% endif %}
    {{ run_hooks(pre_hooks, inside_transaction=true) }}
    {% call statement('main', language=model.language) -%}
        {{- script }}
    {%- endcall %}
    {% if is_new and config.get('indexes') %}
        {% do create_indexes(relation) %}
    {% endif %}
    {% if config.get('grants') %}
        {% do apply_grants(relation, config.get('grants'), should_revoke=not is_new) %}
    {% endif %}
    {% if model.language == 'python' %}
        {% do persist_docs(relation, model) %}
    {% endif %}
    {{ run_hooks(post_hooks, inside_transaction=true) }}
    {% do adapter.commit() %}
    {{ run_hooks(post_hooks, inside_transaction=false) }}
    {{ return({'relations': [relation]}) }}
{% endmacro %}


{% macro create_or_replace(relation, code) -%}
    {%- if model.language == 'python' -%}
        {{- py_write_table(false, relation, code, table_options='') | replace('create table ', 'create or replace table ') }}
    {%- else -%}
        {{ cohortes.checked_header(code) }}
        {%- if config.get('contract').enforced %}
        create or replace table {{ relation }} {{ get_table_columns_and_constraints() }};
        insert into {{ relation }} by name select * from (
            {{ code }}
        );
        {%- else %}
        create or replace table {{ relation }} as
        {{ code }}
        ;
        {%- endif %}
        {{ cohortes.comments('table', relation) }}
    {%- endif -%}
{%- endmacro %}


{# The model's `sql_header`, once its query is known to meet its contract. #}
{% macro checked_header(query) -%}
    {%- if config.get('contract').enforced -%}
        {%- do get_assert_columns_equivalent(query) -%}
    {%- endif -%}
    {{ config.get('sql_header') or '' }}
{%- endmacro %}


{% macro comments(type, relation) -%}
    {%- if config.persist_relation_docs() and model.description %}
        comment on {{ type }} {{ relation }} is {{ duckdb_escape_comment(model.description) }};
    {%- endif %}
    {%- for name, column in model.columns.items() if config.persist_column_docs() and column.description %}
        comment on column {{ relation }}.{{ adapter.quote(name) }} is {{ duckdb_escape_comment(column.description) }};
    {%- endfor %}
{%- endmacro %}
