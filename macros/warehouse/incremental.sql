{#
    Incremental builds work by scenario. The scaffolding holds only the scenarios that are not in
    `reusable_results`, and each mart swaps those in and leaves the others alone.
#}
{% macro is_stale(scenario='scenario') -%}
    {{ scenario }} not in (select reusable.scenario from {{ ref('reusable_results') }} as reusable)
{%- endmacro %}


{# The fitted history of the nation or of the regions, as a scenario. Empty while it is reusable. #}
{% macro as_scenario(observed, level) -%}
    select
        'observed' as scenario,
        * exclude (level)
    from {{ observed }}
    where level = '{{ level }}' and {{ is_stale("'observed'") }}
{%- endmacro %}


{# The incremental strategy of the marts. #}
{% macro get_incremental_replace_stale_sql(arguments) -%}
    delete from {{ arguments.target_relation }}
    where scenario not in (select scenario from {{ cohortes.located('reusable_results') }});
    insert into {{ arguments.target_relation }} by name select * from {{ arguments.temp_relation }};
{%- endmacro %}


{# That of the fitted series: out go the years that were refitted, and those that have no table left. #}
{% macro get_incremental_replace_years_sql(arguments) -%}
    delete from {{ arguments.target_relation }}
    where
        year in (select year from {{ arguments.temp_relation }})
        or year not in (
            select year from {{ cohortes.located('source_rows') }} where 'fitted_' || grid = '{{ model.name }}'
        );
    insert into {{ arguments.target_relation }} by name select * from {{ arguments.temp_relation }};
{%- endmacro %}
