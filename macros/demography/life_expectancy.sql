{#
    e0 as one expression, for root finding: e(x) = (1 - q)(1 + e(x+1)) + q a, downwards from the
    open age. `qx` and `ax` are expressions of `position`, which is the age + 1.
#}
{% macro life_expectancy_at_birth(qx, ax, open_ax) -%}
    list_reduce(
        range(100, 0, -1),
        {{ lambda_of('remaining, position') }} 1 + remaining - ({{ qx }}) * (1 + remaining - ({{ ax }})),
        ({{ open_ax }})::double
    )
{%- endmacro %}


{# e0 of the lists `qx` and `ax`, with the hazard multiplied by `factor`. #}
{% macro scaled_life_expectancy(factor) -%}
    {{ life_expectancy_at_birth(scaled_qx('qx[position]', factor), 'ax[position]', 'ax[101] / ' ~ factor) }}
{%- endmacro %}


{# qx or ax, `weight` of the way from the start table's list to the end table's. #}
{% macro mixed_table(column, weight, position='position') -%}
    {%- set start = 'start_' ~ column ~ '[' ~ position ~ ']' -%}
    ({{ start }} + {{ weight }} * (end_{{ column }}[{{ position }}] - {{ start }}))
{%- endmacro %}
