{#
    The weight that a population's own figure gets against a steadier one: in proportion to its
    `evidence`, and all of it from `enough` on, so that large populations are left as they are.
#}
{% macro credibility(evidence, enough) -%}
    least(1, coalesce({{ evidence }}, 0) / {{ enough }})
{%- endmacro %}


{% macro blend(weight, own, steadier) -%}
    if({{ weight }} = 1, {{ own }}, {{ weight }} * coalesce({{ own }}, 0) + (1 - {{ weight }}) * ({{ steadier }}))
{%- endmacro %}


{# Observed over expected events, as if `prior` more had come out just as expected. #}
{% macro shrunk_ratio(observed, expected, prior) -%}
    (({{ observed }} + {{ prior }}) / ({{ expected }} + {{ prior }}))
{%- endmacro %}


{#
    Add the `correction` that bends a standard toward what the data show, as TOPALS does, but in
    closed form: observed over expected events among neighbouring ages, which stays near 1 until they
    number about 20. It leaves the sum of the expected events as it is.
#}
{% macro with_correction(relation, keys, observed, expected, reach, along='age') -%}
    {%- set nearby -%}
        (select *, {{ observed }} as observed_nearby, {{ expected }} as expected_nearby from {{ relation }})
    {%- endset -%}
    select
        * exclude (observed_nearby, expected_nearby, bend),
        bend * coalesce(
            sum({{ expected }}) over profile / nullif(sum({{ expected }} * bend) over profile, 0), 1
        ) as correction
    from (
        select *, {{ shrunk_ratio('observed_nearby', 'expected_nearby', 20 / (2 * reach + 1)) }} as bend
        from ({{ moving_average(nearby, keys, along, ['observed_nearby', 'expected_nearby'], 2, reach) }})
    )
    window profile as (partition by {{ keys }})
{%- endmacro %}


{#
    The weight of a trend in mortality, from its `information`: the deaths times the variance of their
    years. It counts in full once its standard error, 1 / sqrt(information), is down to 0.4% a year.
#}
{% macro trend_credibility(information) -%}
    {{ credibility(information, 62500) }}
{%- endmacro %}
