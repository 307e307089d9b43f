{# The seed with one row for each series, whose parameters are the map `pooled`. #}
{% macro pooled_by_series() -%}
    select series, map(list(parameter), list(value)) as pooled
    from {{ ref('pooled_parameters') }}
    group by series
{%- endmacro %}


{# What a year usually adds to a series at this level, across countries. #}
{% macro usual_change(level) -%}
    (pooled['gain'] + pooled['pace'] * tanh((pooled['anchor'] - {{ level }}) / pooled['width']))
{%- endmacro %}
