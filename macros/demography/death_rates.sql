{# The age that stands for a row of a life table. People of 100 and over are a little older than 100. #}
{% macro typical_age(age='age') -%}
    if({{ age }} = 100, 101.5, {{ age }})
{%- endmacro %}


{% macro logistic(logit) -%}
    (1 / (1 + exp(-({{ logit }}))))
{%- endmacro %}


{# Kannisto's law: the logit of the death rate is a line in age, here through `last_rate` at `last_age`. #}
{% macro kannisto(age, slope) -%}
    {{ logistic('ln(last_rate / (1 - last_rate)) + ' ~ slope ~ ' * (' ~ age ~ ' - last_age)') }}
{%- endmacro %}


{# Life expectancy at `open_age` under that law, with its rates multiplied by `factor`. #}
{% macro years_left_by_kannisto(slope, factor) -%}
    list_reduce(
        [{{ factor }} * {{ kannisto('later', slope) }} for later in range(130, open_age - 1, -1)],
        {{ lambda_of('remaining, hazard') }} (1 - exp(-hazard)) / hazard + exp(-hazard) * remaining,
        0::double
    )
{%- endmacro %}


{# The death rate of a row with `qx` and `ax`. #}
{% macro death_rate() -%}
    (qx / nullif(1 - qx * (1 - ax), 0))
{%- endmacro %}


{# The ax of a constant hazard `rate`. At a low one the closed form loses half its digits, so its series stands in. #}
{% macro constant_hazard_ax() -%}
    if(rate < 0.01, 0.5 - rate / 12 + pow(rate, 3) / 720, 1 / rate - 1 / (exp(rate) - 1))
{%- endmacro %}


{#
    Add `ax` and `qx` to death rates by age. A constant hazard within each age keeps qx below 1 at any
    rate. Infants die early in their year, so their ax is Andreev and Kingkade's.
#}
{% macro with_risks(relation) -%}
    select
        *,
        case
            when age = 100 then 1 / rate
            when age = 0 and rate < 0.023 then 0.14929 - 1.99545 * rate
            when age = 0 then least(0.02832 + 3.26021 * rate, 0.29915)
            else {{ constant_hazard_ax() }}
        end as ax,
        if(age = 100, 1, least(rate / (1 + (1 - ax) * rate), 0.999)) as qx
    from {{ relation }}
{%- endmacro %}
