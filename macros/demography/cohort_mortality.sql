{#
    Add to each age of a life table the cohort that reaches it during the year: the rate at which
    the stationary population shrinks between two 1 Januaries, and the share of those deaths that
    come before the birthday. Stored macros use it, and DuckDB 1.2 cannot read `if` in those.
#}
{% macro with_cohort_mortality(life_tables, keys) -%}
    select
        * exclude (previous_person_years, population_start),
        age - 1 as age_at_start,
        greatest(0, 2 * (population_start - person_years) / nullif(population_start + person_years, 0)) as mortality_rate,
        case when age = 0 then 0 else least(1, greatest(0, coalesce(
            (previous_person_years - survivors) / nullif(population_start - person_years, 0), 0.5
        ))) end as share_before_birthday
    from (
        select
            *,
            lag(person_years) over (partition by {{ keys }} order by age) as previous_person_years,
            case age
                when 0 then survivors
                when 100 then previous_person_years + person_years
                else previous_person_years
            end as population_start
        from {{ life_tables }}
    )
{%- endmacro %}
