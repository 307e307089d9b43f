{# The seed with one row for each series, whose parameters are the map `pooled`. #}
{% macro pooled_by_series() -%}
    select series, map(list(parameter), list(value)) as pooled
    from {{ ref('pooled_parameters') }}
    group by series
{%- endmacro %}


{# What a year usually adds to a series at this level, across countries. Above an `onset`, it has hardly begun to. #}
{% macro usual_change(level) -%}
    (
        (pooled['gain'] + pooled['pace'] * tanh((pooled['anchor'] - {{ level }}) / pooled['width']))
        / (1 + coalesce(exp(({{ level }} - pooled['onset']) / 0.6), 0))
    )
{%- endmacro %}
