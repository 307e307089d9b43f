{# The query of the stored macro `what_if_indicators`: the marts that `indicators` reads, then its formulas. #}
{% macro what_if_indicators(arguments) -%}
    {%- set label = apart('scenario') -%}
    with asked as ({{ what_if_arguments() }}),

    -- DuckDB 1.2 projects again for each reader of this, so every later step reads it only once.
    population as (
        select
            stocks.scenario as {{ label }}, year, sex, birthplace, age, population,
            lead(population) over (partition by sex, birthplace, age order by year) as a_year_later
        from {{ published('what_if') }}(
            {%- for name in arguments %}{{ name }} := {{ name }}{{ ', ' if not loop.last }}{% endfor -%}
        ) as stocks
    ),

    {{ what_if_flows(label) }},

    fertility_rates as (
        select
            {{ label }}, year, birthplace, age,
            {{ what_if_factor('fertility') }} * rate as rate,
            (population + a_year_later) / 2 as women
        from {{ published('fertility_rates') }} as unchanged
        inner join asked on unchanged.scenario = asked.name
        inner join population using (year, birthplace, age)
        where sex = 'female'
    ),

    life_tables as ({{ what_if_life_tables(label) }})

    select
        {%- for column in adapter.get_columns_in_relation(stored('indicators')) %}
        {{ apart(column.name) }} as {{ column.name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from ({{ apart(indicators_table()) }})
    order by year
{%- endmacro %}


{# SQL with other names for the columns that a stored macro would take for its arguments. #}
{% macro apart(sql) -%}
    {{ sql | replace('scenario', 'scenario_') | replace('migration', 'migration_') }}
{%- endmacro %}


{# The CTEs `births`, `cohort_flows` and, for infants alone, `deaths`, between the stocks of `population`. #}
{% macro what_if_flows(label) -%}
    -- A row of age x holds the start of cohort x, or of cohort 99, and the end of cohort x - 1.
    cohorts as (
        select {{ label }}, year, sex, birthplace, age_at_start, sum(stock) / 2 as exposure_without_births
        from (
            select *, unnest([least(age, 99), age - 1]) as age_at_start, unnest([population, a_year_later]) as stock
            from population
        )
        group by all
    ),

    cohort_flows as (
        select
            {{ label }}, year, sex, birthplace, age_at_start,
            case when age_at_start = -1 then {{ what_if_newborn() }} else 0 end as newborn,
            exposure_without_births + newborn / 2 as exposure,
            births,
            dying * exposure as deaths,
            arriving as {{ apart('immigration') }},
            leaving * exposure as {{ apart('emigration') }}
        from (
            select
                *,
                bearing * exposure_without_births as births,
                sum(births * (birthplace = 'native')::integer) over (partition by year) as births_to_natives,
                sum(births * (birthplace = 'foreign')::integer) over (partition by year) as births_to_foreigners
            from cohorts
            inner join ({{ what_if_rates() }}) using (year, sex, birthplace, age_at_start)
        )
        left join ({{ what_if_birth_shares() }}) using (year, sex, birthplace)
    ),

    births as (select {{ label }}, year, sex, newborn as births from cohort_flows),

    -- All the deaths of the newborn, and as large a part of the next cohort's as in the scenario.
    deaths as (
        select {{ label }}, year, 0 as age, cohort_flows.deaths * coalesce(share_as_infants, 1) as deaths
        from cohort_flows
        left join (
            select
                year, sex, birthplace, 0 as age_at_start,
                coalesce(sum(deaths) filter (age = 0) / nullif(sum(deaths), 0), 0.5) as share_as_infants
            from {{ published('deaths') }} as unchanged
            inner join asked on unchanged.scenario = asked.name
            where age <= 1 and birth_year = year - 1
            group by all
        ) using (year, sex, birthplace, age_at_start)
        where age_at_start <= 0
    )
{%- endmacro %}
