{#
    Bisection as one expression: the `guess` between `low` and `high` at which `excess`, an
    expression that rises with `guess`, is zero. Without a root it ends next to a bound, so the
    caller checks the result.
#}
{% macro find_root(excess, low, high, steps) -%}
    list_reduce(
        range(2, {{ steps }} + 2),
        {{ lambda_of('guess, halvings') }} guess - sign({{ excess }}) * ({{ high }} - ({{ low }})) / power(2, halvings),
        ({{ low }} + {{ high }})::double / 2
    )
{%- endmacro %}


{# DuckDB takes a lambda's two parameters only without brackets, and sqlfluff only with them. #}
{% macro lambda_of(parameters) -%}
    lambda {{ '(' ~ parameters ~ ')' if linting is defined else parameters }}:
{%- endmacro %}
