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
