{#
    Every indicator, from the caller's CTEs population, cohort_flows, births, deaths, fertility_rates
    and life_tables. Rows with the same keys are added up, so the rows of a group's regions give the
    group's indicators. Stored macros use it too, so it keeps to the SQL of DuckDB 1.2: `case`, not `if`.
#}
{% macro indicators_table(regional=false) -%}
    {%- set keys = year_keys(regional) -%}
    with stocks as ({{ stock_indicators(keys) }}),

    flows as ({{ flow_indicators(keys, regional) }}),

    -- A year with no births on record takes the usual 106 boys per 100 girls.
    sex_shares as (
        select {{ keys }}, sum(births) filter (sex = 'male') / nullif(sum(births), 0) as boys_share
        from births
        group by all
    ),

    weighted_life_tables as (
        select
            *,
            abs((sex = 'female')::integer - coalesce(boys_share, 106 / 206)) as sex_share
        from life_tables
        left join sex_shares using ({{ keys }})
        where age in (0, 65) or (sex = 'female' and age between 15 and 49)
    ),

    fertility as ({{ fertility_indicators(keys, 'weighted_life_tables') }}),

    mortality as ({{ mortality_indicators(keys, 'weighted_life_tables') }}),

    infants as (
        select {{ keys }}, sum(deaths) as infant_deaths from deaths
        where age = 0
        group by all
    ),

    joined as (
        select
            *,
            births - deaths as natural_growth,
            net_migration{{ ' + internal_in - internal_out' if regional }} as migratory_growth,
            next_population - population as total_growth,
            nullif(next_population + population, 0) / 2 as mean_population
        from stocks
        full join flows using ({{ keys }})
        full join mortality using ({{ keys }})
        left join fertility using ({{ keys }})
        left join infants using ({{ keys }})
    )

    select
        * exclude (next_population, mean_population, infant_deaths),
        {%- for count, rate in [
            ('births', 'birth'), ('deaths', 'death'), ('immigration', 'immigration'), ('emigration', 'emigration'),
            ('natural_growth', 'natural_growth'), ('migratory_growth', 'migratory_growth'), ('total_growth', 'total_growth')
        ] %}
        1000 * {{ count }} / mean_population as {{ rate }}_rate,
        {%- endfor %}
        1000 * infant_deaths / nullif(births, 0) as infant_mortality
    from joined
{%- endmacro %}
