{#
    Lean `table` and `incremental` materializations, in place of the adapter's. Those build under
    a temporary name and rename, so that readers never meet a half-built table. `cohortes build`
    gets that by swapping whole files, and the extra statements would cost more than most models.
#}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% call statement('main', language=model.language, auto_begin=false) -%}
        {{- create_or_replace(this, compiled_code) }}
    {%- endcall %}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}


{# Deletes the rows that the model's `incremental_strategy` names, and inserts the new ones. #}
{% materialization incremental, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set is_update, is_python = is_incremental(), model.language == 'python' %}
    {% set staged = this.incorporate(path={'identifier': this.identifier ~ '__new'}) %}
    {% if is_python or not is_update %}
        {% call statement('main', language=model.language, auto_begin=false) -%}
            {{- create_or_replace(staged if is_update else this, compiled_code) }}
        {%- endcall %}
    {% endif %}
    {% if is_update %}
        {% set new_rows = staged if is_python else '(\n' ~ compiled_code ~ '\n)' %}
        {% call statement('swap' if is_python else 'main', auto_begin=false) %}
            begin;
            delete from {{ this }} where {{ context[config.get('incremental_strategy')](new_rows) }};
            insert into {{ this }} by name select * from {{ new_rows }};
            drop table if exists {{ staged }};
            commit;
        {% endcall %}
    {% endif %}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}


{% macro create_or_replace(relation, code) -%}
    {%- if model.language == 'python' -%}
        {{- py_write_table(false, relation, code, table_options='') | replace('create table ', 'create or replace table ') }}
    {%- elif config.get('contract').enforced -%}
        {%- do get_assert_columns_equivalent(code) -%}
        begin;
        create or replace table {{ relation }} {{ get_table_columns_and_constraints() }};
        {%- if config.persist_relation_docs() %}
        comment on table {{ relation }} is {{ duckdb_escape_comment(model.description) }};
        {%- endif %}
        {%- for name, column in model.columns.items() if config.persist_column_docs() %}
        comment on column {{ relation }}.{{ name }} is {{ duckdb_escape_comment(column.description) }};
        {%- endfor %}
        insert into {{ relation }} by name select * from (
            {{ code }}
        );
        commit;
    {%- else -%}
        create or replace table {{ relation }} as
        {{ code }}
    {%- endif -%}
{%- endmacro %}
