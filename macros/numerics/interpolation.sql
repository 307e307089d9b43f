{# The broken line through sorted `xs` and their `ys`, level beyond both ends. #}
{% macro interpolate(xs, ys, x) -%}
    list_sum([
        y * greatest(0, least(
        1,
        ({{ x }} - {{ xs }}[i - 1]) / ({{ xs }}[i] - {{ xs }}[i - 1]),
        ({{ xs }}[i + 1] - {{ x }}) / ({{ xs }}[i + 1] - {{ xs }}[i])
    ))
        for y, i in {{ ys }}
    ])
{%- endmacro %}


{#
    The polynomial through `xs` and their `ys`, as Lagrange's products. Unlike coefficients of
    powers of the year, they stay accurate at high degrees.
#}
{% macro polynomial(xs, ys, x) -%}
    list_sum([
        y * list_product([
        if(i = j, 1, ({{ x }} - other) / ({{ xs }}[i] - other))
        for other, j in {{ xs }}
    ])
        for y, i in {{ ys }}
    ])
{%- endmacro %}


{# The age by which `share` is reached, from shares `cumulated` at exact ages `first_age`, +1, ... #}
{% macro age_at_share(cumulated, share, first_age) -%}
    ({{ first_age }} + list_sum([
        i - 1 + greatest(0, least(
        1, ({{ share }} - {{ cumulated }}[i]) / greatest({{ cumulated }}[i + 1] - {{ cumulated }}[i], 1e-300)
    ))
        for i in [greatest(1, len([below for below in {{ cumulated }}[:-2] if below < {{ share }}]))]
    ]))
{%- endmacro %}


{# Aggregate: the shares that `age_at_share` reads, from a running total by age. #}
{% macro cumulated_shares(running_total) -%}
    list_prepend(0, [
        reached / nullif(max({{ running_total }}), 0)
        for reached in list({{ running_total }} order by age)
    ])
{%- endmacro %}
