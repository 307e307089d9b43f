{% macro flow_indicators(keys, regional) -%}
    {%- set flows = ['births', 'deaths', 'immigration', 'emigration'] + (['internal_in', 'internal_out'] if regional else []) -%}
    select
        {{ keys }},
        {%- for flow in flows %}
        sum({{ flow }}) as {{ flow }},
        {%- endfor %}
        sum(immigration) - sum(emigration) as net_migration,
        sum(emigration / nullif(exposure, 0)) as emigration_index
    from (
        select
            {{ keys }},
            age_at_start,
            {%- for flow in flows %}
            sum({{ flow }}) as {{ flow }},
            {%- endfor %}
            sum(exposure) as exposure
        from cohort_flows
        group by all
    )
    group by all
{%- endmacro %}


{# The rate of some women at an age is their births over their number; with none, the plain mean. #}
{% macro pooled_fertility(which) -%}
    coalesce(
        sum(rate * women) filter ({{ which }}) / nullif(sum(women) filter ({{ which }}), 0),
        avg(rate) filter ({{ which }})
    )
{%- endmacro %}


{% macro fertility_indicators(keys, life_tables) -%}
    select
        {{ keys }},
        sum(rate) as tfr,
        {{ mean_age('rate') }} as mean_age_childbearing,
        {%- for birthplace in ['native', 'foreign'] %}
        case when coalesce(sum({{ birthplace }}_women), 1) != 0 then sum({{ birthplace }}_rate) end
            as tfr_{{ birthplace }},
        case
            when tfr_{{ birthplace }} is not null then {{ mean_age(birthplace ~ '_rate') }}
        end as mean_age_childbearing_{{ birthplace }},
        {%- endfor %}
        sum({{ daughters('sex_share') }}) as net_reproduction_rate
    from (
        select
            {{ keys }},
            age,
            {%- for birthplace in ['native', 'foreign'] %}
            sum(women) filter (birthplace = '{{ birthplace }}') as {{ birthplace }}_women,
            {{ pooled_fertility("birthplace = '" ~ birthplace ~ "'") }} as {{ birthplace }}_rate,
            {%- endfor %}
            {{ pooled_fertility('true') }} as rate
        from fertility_rates
        group by all
    )
    left join (select * from {{ life_tables }} where sex = 'female') using ({{ keys }}, age)
    group by all
{%- endmacro %}


{# Both sexes together are one birth cohort of boys and girls, each under its own table. #}
{% macro mortality_indicators(keys, life_tables) -%}
    select
        {{ keys }}
        {%- for age in [0, 65] %},
        max(life_expectancy) filter (age = {{ age }} and sex = 'male') as e{{ age }}_male,
        max(life_expectancy) filter (age = {{ age }} and sex = 'female') as e{{ age }}_female,
        case when e{{ age }}_male + e{{ age }}_female is not null then
            sum(life_expectancy * sex_share * survivors) filter (age = {{ age }})
            / nullif(sum(sex_share * survivors) filter (age = {{ age }}), 0)
        end as e{{ age }}
        {%- endfor %}
    from {{ life_tables }}
    group by {{ keys }}
{%- endmacro %}
