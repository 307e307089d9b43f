{# The columns that key a year of the nation's tables, or of the regions'. #}
{% macro year_keys(regional) -%}
    scenario, year{{ ', region' if regional }}
{%- endmacro %}


{# Add the names that every regional table carries. #}
{% macro with_region_names(relation) -%}
    select
        figures.*,
        areas.name as region_name,
        areas.parent,
        areas.parent_name
    from {{ relation }} as figures
    inner join {{ ref('regions') }} as areas using (region)
{%- endmacro %}


{# The rows of a mart that this build wrote. #}
{% macro stale_rows(mart) -%}
    select * from {{ mart }} where {{ is_stale() }}
{%- endmacro %}
