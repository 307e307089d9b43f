{# Aggregate: the error of rows with `projected`, `observed` and `misplaced`. #}
{% macro error_measures(misplaced='misplaced') -%}
    sum(projected) as projected,
    sum(observed) as observed,
    sum(projected - observed) as error,
    100 * sum(projected - observed) / nullif(sum(observed), 0) as percent_error,
    sum({{ misplaced }}) as misplaced,
    100 * sum({{ misplaced }}) / nullif(sum(observed), 0) as percent_misplaced
{%- endmacro %}


{# The errors of `cells`, from `projected_and_observed`, by sex and five-year age group. #}
{% macro errors_by_age_group(cells, regional=false) -%}
    select
        {{ year_keys(regional) }},
        years_ahead,
        series as component,
        sex,
        age - age % 5 as age_from,
        if(age_from = 100, null, age_from + 4) as age_to,
        {{ error_measures('abs(projected - observed)') }}
    from {{ cells }}
    group by {{ year_keys(regional) }}, years_ahead, series, sex, age_from
{%- endmacro %}


{# The errors of whole components, from those of their `age_groups`. #}
{% macro total_errors(age_groups, regional=false) -%}
    select
        {{ year_keys(regional) }},
        years_ahead,
        component,
        {{ error_measures() }},
        -- Fitting leaves fractions of a person in empty groups, whose percentages would swamp the mean.
        avg(abs(groups.percent_error)) filter (groups.observed >= 0.5) as mape
    from {{ age_groups }} as groups
    group by {{ year_keys(regional) }}, years_ahead, component
{%- endmacro %}
