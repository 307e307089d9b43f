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


{# Which stored rows of a mart give way to `new_rows`. It runs where `ref` does not reach. #}
{% macro replace_stale(new_rows) -%}
    scenario not in (select scenario from {{ cohortes.located('reusable_results') if execute }})
{%- endmacro %}


{# The same for a fitted series: the years that were refitted, and those that have no table left. #}
{% macro replace_years(new_rows) -%}
    year in (select year from {{ new_rows }})
    or year not in (
        select year from {{ cohortes.located('source_rows') if execute }} where 'fitted_' || grid = '{{ model.name }}'
    )
{%- endmacro %}


{% macro swap_rows(arguments, replaced) -%}
    delete from {{ arguments.target_relation }} where {{ replaced(arguments.temp_relation) }};
    insert into {{ arguments.target_relation }} by name select * from {{ arguments.temp_relation }};
{%- endmacro %}


{# The two as dbt's incremental strategies. #}
{% macro get_incremental_replace_stale_sql(arguments) -%}
    {{ cohortes.swap_rows(arguments, cohortes.replace_stale) }}
{%- endmacro %}


{% macro get_incremental_replace_years_sql(arguments) -%}
    {{ cohortes.swap_rows(arguments, cohortes.replace_years) }}
{%- endmacro %}
