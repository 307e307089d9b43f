{#
    Tame a migration profile (`intensity` by `age_at_start`). Those who end the year aged 85 or more
    are pooled and spread again, level to 95 and falling to none at 100; the weights sum to 13. Then
    three passes of smoothing, without the newborn, who have only half a year to move in.
#}
{% macro smooth_calendar(relation, keys) -%}
    with tapered as (
        select
            {{ keys }},
            age_at_start,
            if(
                age_at_start < 84,
                intensity,
                sum(if(age_at_start < 84, 0, intensity)) over (partition by {{ keys }})
                * least(1, (99 - age_at_start) / 5) / 13
            ) as intensity
        from {{ relation }}
    )
    {{ moving_average('tapered', keys ~ ', age_at_start = -1', 'age_at_start', ['intensity'], 3) }}
{%- endmacro %}
