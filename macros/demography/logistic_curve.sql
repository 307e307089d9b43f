{#
    Life expectancy in `year` on the logistic between `minimum` and `maximum` that is fitted to the
    list `history`: least squares of ln((maximum - e0) / (e0 - minimum)) on the year. The years of
    the history come as `offsets` from their `mean_year`, with the `sum_of_squares` of those.
#}
{% macro logistic_curve(year, maximum) -%}
    (minimum + ({{ maximum }} - minimum) / (1 + exp(list_sum([
        ln(({{ maximum }} - e0) / (e0 - minimum))
        * (1 / len(history) + offsets[i] * ({{ year }} - mean_year) / sum_of_squares)
        for e0, i in history
    ]))))
{%- endmacro %}


{# The curve plus the gap that it leaves to `start_e0`, which fades over `fade_years`. #}
{% macro logistic_path(year, maximum) -%}
    (
        {{ logistic_curve(year, maximum) }}
        + (start_e0 - {{ logistic_curve('base_year + -1', maximum) }})
        * greatest(0, 1 - ({{ year }} - base_year + 1) / fade_years)
    )
{%- endmacro %}
