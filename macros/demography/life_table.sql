{# Complete a table of qx and ax by age. At the last age qx is 1 and ax is the life expectancy. #}
{% macro life_table(relation, keys) -%}
    select
        *,
        {{ person_years() }} as person_years,
        coalesce(
            sum({{ person_years() }}) over (partition by {{ keys }} order by age desc)
            / nullif(survivors, 0),
            ax
        ) as life_expectancy
    from (
        select
            *,
            100000 * coalesce(product(1 - qx) over (
                partition by {{ keys }} order by age rows between unbounded preceding and 1 preceding
            ), 1) as survivors
        from {{ relation }}
    )
{%- endmacro %}


{% macro person_years() -%}
    survivors * (1 - qx * (1 - ax))
{%- endmacro %}


{# Close a table at 100 and over, whatever age it ran to. #}
{% macro close_life_table(relation, keys) -%}
    select
        * exclude (survivors, person_years, life_expectancy)
        replace (if(age = 100, 1, qx) as qx, if(age = 100, life_expectancy, ax) as ax)
    from ({{ life_table(relation, keys) }})
    where age <= 100
{%- endmacro %}


{% macro scaled_qx(qx, factor) -%}
    (1 - (1 - {{ qx }}) ** ({{ factor }}))
{%- endmacro %}


{# The qx and ax of a row, with the hazard multiplied by `factor`. #}
{% macro scale_hazards(factor) -%}
    {{ scaled_qx('qx', factor) }} as qx,
    if(age = 100, ax / ({{ factor }}), ax) as ax
{%- endmacro %}


{# Brass's logit is half the logarithm of these odds. #}
{% macro odds_of_death(survivors) -%}
    ((100000 - {{ survivors }}) / {{ survivors }})
{%- endmacro %}
