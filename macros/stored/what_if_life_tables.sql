{#
    The scenario's life tables with each cohort's death rate scaled: `with_cohort_mortality`
    forwards, and then backwards.
#}
{% macro what_if_life_tables(label) -%}
    with unchanged as (
        select
            row_label as {{ label }}, year, sex, age, survivors, person_years,
            {{ what_if_factor('mortality') }} as factor
        from {{ published('life_tables') }} as tables
        inner join asked on tables.scenario = asked.name
    ),

    scaled as (
        select *, greatest(0, {{ cohort_end(1, 'factor * mortality_rate / 2', 0) }}) as surviving
        from ({{ with_cohort_mortality('unchanged', 'year, sex') }})
    ),

    -- The open age takes in its own survivors: L(100) = s (L(99) + L(100)).
    stationary as (
        select
            {{ label }}, year, sex, age, share_before_birthday,
            100000 * product(surviving) over (partition by year, sex order by age)
            / case when age = 100 then 1 - surviving else 1 end as person_years
        from scaled
    ),

    completed as (
        select
            *,
            lag(person_years, 1, 100000) over by_age * (1 - share_before_birthday)
            + person_years * share_before_birthday as survivors,
            sum(person_years) over (by_age rows between current row and unbounded following) as years_left
        from stationary
        window by_age as (partition by year, sex order by age)
    )

    select {{ label }}, year, sex, age, survivors, person_years, years_left / nullif(survivors, 0) as life_expectancy
    from completed
{%- endmacro %}
