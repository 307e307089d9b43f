{#
    Bisection as one expression: the `guess` between `low` and `high` at which `excess`, an
    expression that rises with `guess`, is zero. Without a root it ends next to a bound, so the
    caller checks the result.
#}
{% macro find_root(excess, low, high, steps) -%}
    list_reduce(
        range(2, {{ steps }} + 2),
        lambda guess, halvings: guess - sign({{ excess }}) * ({{ high }} - ({{ low }})) / 2 ** halvings,
        ({{ low }} + {{ high }})::double / 2
    )
{%- endmacro %}
