{#
    What a year of a path makes of the value that would hold without it. There is one column for
    each operation: a `shock` wins; otherwise the `set_value`, or else that default, is multiplied by
    the `factor` and gains the `addend`. `path` is the alias of the row.
#}
{% macro hypothesis_or(default, path='') -%}
    {%- set p = path ~ '.' if path else '' -%}
    coalesce({{ p }}shock, coalesce({{ p }}set_value, {{ default }}) * {{ p }}factor + {{ p }}addend)
{%- endmacro %}


{# Whether any operation acts in that year of a path. #}
{% macro has_hypothesis(path='') -%}
    {%- set p = path ~ '.' if path else '' -%}
    (coalesce({{ p }}shock, {{ p }}set_value) is not null or {{ p }}factor != 1 or {{ p }}addend != 0)
{%- endmacro %}


{# The columns that name a path. #}
{% macro path_keys() -%}
    scenario, region, parameter, sex, birthplace
{%- endmacro %}


{# For a message: whom a figure is about, with no birthplace where the scenario has none. #}
{% macro of_birthplace() -%}
    if(by_birthplace and birthplace != 'all', ' of the ' || birthplace || ' group', '')
{%- endmacro %}


{# Under origin rates, a path of immigration only scales the flows that the world zones send. #}
{% macro scales_origin_rates() -%}
    (is_national and parameter in ('immigration', 'immigration_behind_net') and immigration_method = 'origin_rates')
{%- endmacro %}


{# The columns that name the curves of a schedule as they were written. #}
{% macro curve_keys() -%}
    ancestor, component, ages, given_region, given_sex, given_birthplace
{%- endmacro %}
