{# The cohorts that end the year aged 85 or more, whose migration is pooled. #}
{% macro is_pooled_cohort() -%}
    (age_at_start >= 84)
{%- endmacro %}


{#
    One cohort's part of a migration index, among the rows that share `keys`. Where `as_open_group`
    holds, the pooled cohorts count once between them: their migrants over all their people.
#}
{% macro part_of_index(migrants, exposure, keys, as_open_group="old_age_emigration = 'open_group'") -%}
    coalesce({{ migrants }} / nullif(if(
        {{ as_open_group }} and {{ is_pooled_cohort() }},
        sum({{ exposure }}) over (partition by {{ keys }}, {{ is_pooled_cohort() }}),
        {{ exposure }}
    ), 0), 0)
{%- endmacro %}


{#
    Tame a migration profile (`intensity` by `age_at_start`). The pooled cohorts are spread again,
    level to 95 and falling to none at 100; the weights sum to 13. Then three passes of smoothing,
    without the newborn, who have only half a year to move in.
#}
{% macro smooth_calendar(relation, keys) -%}
    with tapered as (
        select
            {{ keys }},
            age_at_start,
            if(
                {{ is_pooled_cohort() }},
                sum(if({{ is_pooled_cohort() }}, intensity, 0)) over (partition by {{ keys }})
                * least(1, (99 - age_at_start) / 5) / 13,
                intensity
            ) as intensity
        from {{ relation }}
    )
    {{ moving_average('tapered', keys ~ ', age_at_start = -1', 'age_at_start', ['intensity'], 3) }}
{%- endmacro %}


{# Rogers and Castro's schedule: children who follow their parents, a peak of young adults, and a floor that fades. #}
{% macro rogers_castro(age) -%}
    (
        0.02 * exp(-0.1 * {{ age }})
        + 0.06 * exp(-0.1 * ({{ age }} - 22) - exp(-0.3 * ({{ age }} - 22)))
        + 0.003 * exp(-(({{ age }} / 75) ** 4))
    )
{%- endmacro %}


{#
    Blend an area's own calendar and total with the `standard` calendar, at the level where that gives
    the same migrants: one leaver from a cohort of two would otherwise pass for a high index. With few
    migrants the sexes share that level, in the proportion of their `standard_level`.
#}
{% macro lean_on_standard_calendar(relation) -%}
    {%- set group = 'partition by basis, scope, series, region, birthplace' -%}
    with fitted as (
        select
            *,
            if(series = 'immigration', years, exposure) * standard * standard_level as expected,
            coalesce(sum(migrants) over one_sex / nullif(sum(expected) over one_sex, 0), 0) as sex_ratio,
            coalesce(sum(migrants) over both_sexes / nullif(sum(expected) over both_sexes, 0), 0) as common_ratio,
            {{ credibility('sum(migrants) over both_sexes', 500) }} as sex_weight
        from {{ relation }}
        window both_sexes as ({{ group }}), one_sex as ({{ group }}, sex)
    ),

    blended as (
        select
            *,
            standard * standard_level * {{ blend('sex_weight', 'sex_ratio', 'common_ratio') }} as steadier,
            {{ blend('own_weight', 'coalesce(own_total * own_calendar, 0)', 'steadier') }} as intensity
        from fitted
    )

    select
        basis, scope, series, region, level, sex, birthplace, age_at_start, has_history, own_weight,
        sum(intensity) over ({{ group }}, sex) as total,
        coalesce(intensity / nullif(total, 0), standard) as calendar
    from blended
{%- endmacro %}
