{# Aggregate over single ages. #}
{% macro mean_age(weight) -%}
    (sum((age + 0.5) * {{ weight }}) / nullif(sum({{ weight }}), 0))
{%- endmacro %}


{#
    The Beta curve on ages 15 to 50 with that mean and variance, integrated over the year of `age`
    by three-point Gauss-Legendre, up to a constant.
#}
{% macro beta_curve(age, mean, variance) -%}
    {%- set u = '((' ~ mean ~ ' - 15) / 35)' -%}
    {%- set a_plus_b = '((' ~ mean ~ ' - 15) * (50 - ' ~ mean ~ ') / ' ~ variance ~ ' - 1)' -%}
    (
        {%- for offset, weight in [(0.1127016654, 5), (0.5, 8), (0.8872983346, 5)] %}
        {%- set x = '((' ~ age ~ ' - 15 + ' ~ offset ~ '::double) / 35)' %}
        {{ '+' if not loop.first }} {{ weight }} * exp(
            ({{ u }} * {{ a_plus_b }} - 1) * ln({{ x }} / {{ u }})
            + ((1 - {{ u }}) * {{ a_plus_b }} - 1) * ln((1 - {{ x }}) / (1 - {{ u }}))
        )
        {%- endfor %}
    )
{%- endmacro %}


{% macro gompit(share) -%}
    (-ln(-ln({{ share }})))
{%- endmacro %}


{% macro interquartile_range(cumulated) -%}
    ({{ age_at_share(cumulated, 0.75, 15) }} - {{ age_at_share(cumulated, 0.25, 15) }})
{%- endmacro %}


{# One age's part of the net reproduction rate, from `rate` and women's `person_years`. #}
{% macro daughters(girls_share) -%}
    (rate * {{ girls_share }} * person_years / 100000)
{%- endmacro %}
