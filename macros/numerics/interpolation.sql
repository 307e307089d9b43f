{# The broken line through sorted `xs` and their `ys`, level beyond both ends. #}
{% macro interpolate(xs, ys, x) -%}
    list_sum(list_transform({{ ys }}, lambda y, i: y * greatest(0, least(
        1,
        ({{ x }} - {{ xs }}[i - 1]) / ({{ xs }}[i] - {{ xs }}[i - 1]),
        ({{ xs }}[i + 1] - {{ x }}) / ({{ xs }}[i + 1] - {{ xs }}[i])
    ))))
{%- endmacro %}


{#
    The polynomial through `xs` and their `ys`, as Lagrange's products. Unlike coefficients of
    powers of the year, they stay accurate at high degrees.
#}
{% macro polynomial(xs, ys, x) -%}
    list_sum(list_transform({{ ys }}, lambda y, i: y * list_product(list_transform(
        {{ xs }}, lambda other, j: if(i = j, 1, ({{ x }} - other) / ({{ xs }}[i] - other))
    ))))
{%- endmacro %}


{# The age by which `share` is reached, from shares `cumulated` at exact ages `first_age`, +1, ... #}
{% macro age_at_share(cumulated, share, first_age) -%}
    ({{ first_age }} + list_sum(list_transform({{ cumulated }}[:-2], lambda below, i: greatest(0, least(
        1, ({{ share }} - below) / greatest({{ cumulated }}[i + 1] - below, 1e-300)
    )))))
{%- endmacro %}


{# Aggregate: the shares that `age_at_share` reads, from a running total by age. #}
{% macro cumulated_shares(running_total) -%}
    list_prepend(0, list_transform(
        list({{ running_total }} order by age), lambda reached: reached / nullif(max({{ running_total }}), 0)
    ))
{%- endmacro %}
