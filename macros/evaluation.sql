{# The series that count people, and so add up over sexes, birthplaces and ages. #}
{% macro counted_series() -%}
    ('population', 'births', 'deaths', 'immigration', 'emigration')
{%- endmacro %}


{#
    Every counted series of the nation's tables, or of the regions', in one shape. The age and the
    birthplace of a birth are the mother's.
#}
{% macro counts_by_age(population, births, deaths, migration, regional=false) -%}
    {%- set sources = {
        'population': population, 'births': births, 'deaths': deaths,
        'immigration': migration, 'emigration': migration
    } -%}
    {%- for series, relation in sources.items() %}
    {%- set whose = 'mother_' if series == 'births' else '' %}
    select
        scenario, year, {{ 'region, parent,' if regional }} sex,
        {{ whose }}birthplace as birthplace,
        {{ whose }}age as age,
        '{{ series }}' as series,
        {{ series }} as value
    from {{ relation }}
    where {{ series }} is not null
    {{ 'union all' if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{#
    Projected and observed counts by sex and single age, wherever a scenario's future has already
    happened. The stock of the base year is the observed one, so it is left out.
#}
{% macro projected_and_observed(regional=false) -%}
    {%- set prefix = 'regional_' if regional else '' -%}
    {%- set keys = 'year, region, series, sex, age' if regional else 'year, series, sex, age' -%}
    with past as (
        select scenario, base_year, max(year) over () as last_year
        from {{ ref('scenarios') }}
        cross join (
            select max(year) as year from {{ ref('indicators') }}
            where scenario = 'observed'
        ) as latest
    ),

    counts as (
        select scenario, {{ keys }}, sum(value) as value
        from ({{ counts_by_age(
            ref(prefix ~ 'population'), ref(prefix ~ 'births'), ref(prefix ~ 'deaths'), ref(prefix ~ 'migration'), regional
        ) }}) as cells
        where year between (select min(base_year) from past) and (select max(last_year) from past)
        group by all
    )

    select
        scenario, {{ keys }},
        year - base_year + (series != 'population')::integer as years_ahead,
        value as projected,
        observed
    from counts
    inner join past using (scenario)
    inner join (
        select {{ keys }}, value as observed from counts
        where scenario = 'observed'
    ) as history using ({{ keys }})
    where years_ahead > 0
{%- endmacro %}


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


{# The columns that follow `value` and `reference_value` in every comparison. #}
{% macro differences(value, reference_value) -%}
    {{ value }} as value,
    {{ reference_value }} as reference_value,
    {{ value }} - {{ reference_value }} as difference,
    100 * ({{ value }} - {{ reference_value }}) / nullif(abs({{ reference_value }}), 0) as percent_difference
{%- endmacro %}


{# Two columns, `indicator` and `value`, with a row for each of the columns `names`. #}
{% macro as_rows(names) -%}
    unnest({{ names }}) as indicator, unnest([{{ names | join(', ') }}]) as value
{%- endmacro %}
