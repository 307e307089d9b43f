{# What cohortes needs where dbt is run by hand, above all in another project. docs/dbt.md has the user's side. #}

{# The var `cohortes_inputs` as relations. It names a model or a seed, or a source as [source, table]. #}
{% macro given_tables(inputs) %}
    {% set tables = {} %}
    {% for input, name in var('cohortes_inputs', {}).items() %}
        {% if input not in inputs %}
            {% do exceptions.raise_compiler_error(
                'cohortes_inputs has ' ~ input ~ ', which is no input table. Choose from: ' ~ inputs | join(', ')
            ) %}
        {% endif %}
        {% do tables.update({input: ref(project_name, name) if name is string else source(name[0], name[1])}) %}
    {% endfor %}
    {{ return(tables) }}
{% endmacro %}


{% macro text_or_null(text) -%}
    {{ 'null::varchar' if text is none else "'" ~ text | string | replace("'", "''") ~ "'" }}
{%- endmacro %}


{# A pre-hook whose `ref` makes the first models wait until the project's data are in the input tables. #}
{% macro after_inputs() -%}
    {%- if (var('cohortes_inputs', none) or var('cohortes_data', none)) is not none -%}
        {%- do ref('loaded_inputs') -%}
    {%- endif -%}
{%- endmacro %}


{# Unless told otherwise, dbt lets a project's model stand in for a package's model of the same name. #}
{% macro refuse_namesakes() -%}
    {%- for node in (graph.nodes.values() if execute and project_name != 'cohortes' else [])
        if node.package_name == 'cohortes' and node.resource_type == 'model' and node.name != 'given_inputs' -%}
        {%- for parent in node.depends_on.nodes if parent.split('.')[1] != 'cohortes' -%}
            {%- do exceptions.raise_compiler_error(
                'The model ' ~ node.name ~ ' of cohortes would read your ' ~ parent ~ ' for its own of that name. '
                ~ 'Add to your dbt_project.yml: flags: {require_ref_searches_node_package_before_root: true}'
            ) -%}
        {%- endfor -%}
    {%- endfor -%}
{%- endmacro %}


{# `cohortes build` prints these itself. #}
{% macro log_warnings() -%}
    {%- if execute and target.name != 'cohortes_build' and cohortes.are_published(['data_quality']) -%}
        {%- set query -%}
            select concat(string_agg(distinct scenario, ', ' order by scenario) || ': ', message)
            from {{ cohortes.located('data_quality') }}
            where severity = 'warning'
            group by message
            order by all
        {%- endset -%}
        {%- for row in run_query(query) -%}
            {%- do log('cohortes warns of ' ~ row[0], info=true) -%}
        {%- endfor -%}
    {%- endif -%}
{%- endmacro %}
