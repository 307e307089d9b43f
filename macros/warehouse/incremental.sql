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


{#
    The incremental strategies: which stored rows give way to `new_rows`. They run after
    compilation, when `ref` knows only the model's direct parents, so they spell out their tables.
#}
{% macro replace_stale(new_rows) -%}
    scenario not in (select scenario from work.main.reusable_results)
{%- endmacro %}


{# For the fitted series: the years that were refitted, and those that have no table left. #}
{% macro replace_years(new_rows) -%}
    year in (select year from {{ new_rows }})
    or year not in (select year from work.main.source_rows where 'fitted_' || grid = '{{ this.identifier }}')
{%- endmacro %}
