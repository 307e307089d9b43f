{# The marts that the nation and the regions have in common. Arguments name the caller's CTEs. #}

{% macro population_table(observed, base, projection, regional=false) -%}
    {{ with_projected_stocks('(' ~ starting_stocks(observed, base, regional) ~ ')', projection, regional) }}
{%- endmacro %}


{# The stocks that no projection made: those that were published, and each scenario's first. #}
{% macro starting_stocks(observed, base, regional) -%}
    select {{ year_keys(regional) }}, sex, birthplace, age, stock_start as population
    from {{ observed }}
    where start_is_published
    union all
    select {{ year_keys(regional) }}, sex, birthplace, age, population
    from {{ base }}
{%- endmacro %}


{% macro with_projected_stocks(starting, projection, regional) -%}
    {%- set keys = year_keys(regional) -%}
    select
        *,
        year - age - 1 as birth_year
    from (
        select {{ keys }}, sex, birthplace, age, population
        from {{ starting }}
        union all
        select {{ keys | replace('year', 'year + 1') }}, sex, birthplace, age_at_start + 1, population_end
        from {{ projection }}
    )
{%- endmacro %}


{# The mean of the stocks at the two ends of each year, by age. #}
{% macro exposure_by_age(population, regional=false) -%}
    select
        {{ year_keys(regional) }}, sex, birthplace, age,
        (opening.population + closing.population) / 2 as exposure
    from {{ population }} as opening
    inner join (select * replace (year - 1 as year) from {{ population }}) as closing
        using ({{ year_keys(regional) }}, sex, birthplace, age)
{%- endmacro %}


{% macro cohort_flows_table(observed, projection, regional=false) -%}
    {%- set keys = year_keys(regional) ~ ', sex, birthplace, age_at_start' -%}
    select
        {{ keys }},
        {{ birth_year() }} as birth_year,
        case when start_is_published then population_start end as population_start,
        case when end_is_published then population_end end as population_end,
        observed_exposure as exposure,
        immigration,
        {%- if regional %}
        internal_in,
        internal_out,
        {%- endif %}
        {%- for events, rate in [('deaths', 'mortality'), ('emigration', 'emigration'), ('births', 'fertility')] %}
        {{ events }},
        {{ events }} / nullif(observed_exposure, 0) as {{ rate }}_rate,
        {%- endfor %}
        0 as transfers,
        0 as naturalisation_rate,
        case when start_is_published and end_is_published then {{ unexplained_change(regional) }} end as residual
    from (select *, (population_start + population_end) / 2 as observed_exposure from {{ observed }})
    where coalesce(deaths, births, immigration, emigration) is not null
    union all by name
    select
        {{ keys }},
        {{ birth_year() }} as birth_year,
        population_start,
        population_end,
        (population_start + population_end) / 2 as exposure,
        immigration,
        {%- if regional %}
        internal_in,
        internal_out,
        {%- endif %}
        {%- for events, rate in [('deaths', 'mortality'), ('emigration', 'emigration'), ('births', 'fertility')] %}
        {{ rate }}_rate * exposure as {{ events }},
        {{ rate }}_rate,
        {%- endfor %}
        transfers,
        naturalisation_rate,
        0 as residual
    from {{ projection }}
{%- endmacro %}


{# The change in a cohort's stock that its flows do not account for. #}
{% macro unexplained_change(regional) -%}
    (
        population_end - population_start + deaths - immigration + emigration - transfers
        {{- ' - internal_in + internal_out' if regional }}
    )
{%- endmacro %}
