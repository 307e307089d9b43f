{# A built-in family of life tables: its parameters at every age, on straight lines between the knots. #}
{% macro standard_by_age(family) -%}
    select
        sex,
        age::integer as age,
        centre,
        scale,
        ({{ typical_age() }} - knot) / (next_knot - knot) as along,
        a + along * (next_a - a) as standard_a,
        b + along * (next_b - b) as standard_b,
        c + along * (next_c - c) as standard_c
    from (
        select
            *,
            {%- for column in ['knot', 'a', 'b', 'c'] %}
            lead({{ column }}) over (partition by sex order by knot) as next_{{ column }},
            {%- endfor %}
        from ({{ standard_parameters() }})
        where family = '{{ family }}'
    )
    inner join range(101) as ages (age) on least(age, 99) between knot and next_knot - 1
{%- endmacro %}


{# The standard's death rate at a life expectancy of `e0`. #}
{% macro standard_rate(e0) -%}
    {%- set z = '((' ~ e0 ~ ' - centre) / scale)' -%}
    {{ logistic('standard_a + ' ~ z ~ ' * (standard_b + ' ~ z ~ ' * standard_c)') }}
{%- endmacro %}


{# What is left of that rate once `start_e0` has grown by `gain`. No rate rises. #}
{% macro standard_decline(gain) -%}
    least(1, {{ standard_rate('start_e0 + ' ~ gain) }} / {{ standard_rate('start_e0') }})
{%- endmacro %}


{#
    Add the `standard` that makes `deaths` and `exposure` by sex and age the most likely. Women outlive
    men by five years in it, and with next to no deaths it is that of a life expectancy of 80.
#}
{% macro with_standard(relation, keys) -%}
    with candidates as (
        select sex, age, e0, {{ standard_rate("e0 + if(sex = 'male', -2.5, 2.5)") }} as standard
        from ({{ standard_by_age('countries') }})
        cross join range(48, 91) as levels (e0)
    ),

    likeliest as (
        select {{ keys }}, arg_max(e0, log_likelihood - ((e0 - 80) / 6) ** 2 / 2) as e0
        from (
            select {{ keys }}, e0, sum(deaths * ln(standard) - exposure * standard) as log_likelihood
            from {{ relation }}
            inner join candidates using (sex, age)
            group by all
        )
        group by all
    )

    select * exclude (e0)
    from {{ relation }}
    inner join likeliest using ({{ keys }})
    inner join candidates using (e0, sex, age)
{%- endmacro %}
