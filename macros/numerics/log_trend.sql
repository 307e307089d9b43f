{#
    Aggregate: least squares of `value` on ln(year - first_year + 1), or the mean where there are
    under 3 years. Read the result with `trend_in`.
#}
{% macro log_trend(value, first_year='first_year') -%}
    {%- set time = 'ln(year - (' ~ first_year ~ ') + 1)' -%}
    struct_pack(
        intercept := if(count({{ value }}) < 3, avg({{ value }}), regr_intercept({{ value }}, {{ time }})),
        slope := if(count({{ value }}) < 3, 0, regr_slope({{ value }}, {{ time }})),
        first_year := min({{ first_year }})
    )
{%- endmacro %}


{% macro trend_in(trend, year='year') -%}
    ({{ trend }}.intercept + {{ trend }}.slope * ln({{ year }} - {{ trend }}.first_year + 1))
{%- endmacro %}


{# The trend, shifted to pass through `observed` in the year before the base year. #}
{% macro anchored_trend(trend, observed) -%}
    ({{ observed }} + {{ trend_in(trend) }} - {{ trend_in(trend, 'base_year - 1') }})
{%- endmacro %}
