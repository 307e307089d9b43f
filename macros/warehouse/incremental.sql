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


{# Strategies run after compilation, where `ref` knows only the model's direct parents. #}
{% macro get_incremental_replace_stale_sql(arguments) -%}
    delete from {{ arguments.target_relation }}
    where scenario not in (select scenario from work.main.reusable_results);
    insert into {{ arguments.target_relation }} by name select * from {{ arguments.temp_relation }};
{%- endmacro %}


{# For the fitted series: swap in the refitted years, and drop those that have no table left. #}
{% macro get_incremental_replace_years_sql(arguments) -%}
    delete from {{ arguments.target_relation }}
    where
        year in (select year from {{ arguments.temp_relation }})
        or year not in (
            select year from {{ ref('source_rows') }}
            where 'fitted_' || grid = '{{ arguments.target_relation.identifier }}'
        );
    insert into {{ arguments.target_relation }} by name select * from {{ arguments.temp_relation }};
{%- endmacro %}
