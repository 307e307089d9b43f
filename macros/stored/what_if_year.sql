{# The next year's rows of `projected`. The naturalised arrive among the natives of their sex and cohort. #}
{% macro what_if_year(groups) -%}
    -- The cohort born in the year starts empty here, and gets its births below.
    with started as (
        select
            *
            {%- for group in groups %},
            future_of_{{ group }}[1] as of_{{ group }},
            [0] || {{ group }}[1:99] || [{{ group }}[100] + {{ group }}[101]] as {{ group }}_start
            {%- endfor %}
        from projected
        where len(future_of_natives) > 0
    ),

    foreigners_aged as (
        select
            *,
            [
                coalesce({{ cohort_end('c[1]', 'c[2]', 'c[3]') }}, 0)
                for c in list_zip(foreigners_start, of_foreigners.half_exit, of_foreigners.arriving)
            ] as foreigners_end
        from started
    ),

    aged as (
        select
            *,
            [
                {{ cohort_end('c[1]', 'c[2]', 'c[3] + coalesce(c[4] * (c[5] + c[6]) / 2, 0)') }}
                for c in list_zip(
                    natives_start, of_natives.half_exit, of_natives.arriving,
                    of_foreigners.naturalising, foreigners_start, foreigners_end
                )
            ] as natives_end
        from foreigners_aged
    ),

    born as (
        select
            *
            {%- for group in groups %},
            sum(
                list_dot_product(of_{{ group }}.bearing, {{ group }}_start)
                + list_dot_product(of_{{ group }}.bearing, {{ group }}_end)
            ) over () / 2 as births_to_{{ group }}
            {%- endfor %}
        from aged
    ),

    ended as (
        select
            *
            {%- for group in groups %},
            {{ what_if_newborn('of_' ~ group ~ '.') }} as newborn_{{ group }}
            {%- endfor %},
            {{ cohort_end('newborn_foreigners', 'of_foreigners.half_exit[1]', 'of_foreigners.arriving[1]') }} as foreign_infants,
            coalesce(of_foreigners.naturalising[1] * (newborn_foreigners + foreign_infants) / 2, 0) as naturalised_infants,
            {{ cohort_end('newborn_natives', 'of_natives.half_exit[1]', 'of_natives.arriving[1] + naturalised_infants') }} as native_infants
        from born
    )

    select
        year + 1,
        sex,
        [native_infants] || natives_end[2:],
        [coalesce(foreign_infants, 0)] || foreigners_end[2:],
        future_of_natives[2:],
        future_of_foreigners[2:]
    from ended
    where case
        when least(native_infants, foreign_infants, list_min(natives_end), list_min(foreigners_end)) >= 0 then true
        else error(concat(
            'what_if: with these factors, more ', sex, 's of some age would die or leave in ', year,
            ' than there are. Lower the factor on mortality or on emigration.'
        ))
    end
{%- endmacro %}


{# P' = P + I - 2 h (P + P') / 2, where h is half the sum of the rates at which people leave the cohort. #}
{% macro cohort_end(start, half_exit, arrivals) -%}
    ((1 - {{ half_exit }}) * {{ start }} + {{ arrivals }}) / (1 + {{ half_exit }})
{%- endmacro %}
