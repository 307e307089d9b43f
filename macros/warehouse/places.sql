{#
    Where things are. On its own, cohortes has two files and plain schema names. As a package it
    has the file of the project that installs it, and that project's way of naming schemas.
#}

{# dbt looks for this only in the root project, so as a package we do not impose it. #}
{% macro duckdb__generate_schema_name(custom_schema_name, node) -%}
    {{ (custom_schema_name or target.schema) | trim }}
{%- endmacro %}


{# One of our models or seeds, for hooks and materializations, where `ref` does not reach. #}
{% macro located(name) %}
    {% set node = graph.nodes.get('model.cohortes.' ~ name) or graph.nodes['seed.cohortes.' ~ name] %}
    {{ return(api.Relation.create(node.database, node.schema, node.alias)) }}
{% endmacro %}


{# A table or a macro in the schema of the marts. #}
{% macro stored(name) %}
    {{ return(cohortes.located('scenarios').replace_path(identifier=name)) }}
{% endmacro %}


{# The same as a stored macro must name it: without the database, whose name is that of the file. #}
{% macro published(name) %}
    {{ return(cohortes.stored(name).include(database=false)) }}
{% endmacro %}
