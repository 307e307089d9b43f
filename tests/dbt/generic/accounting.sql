{# Each test looks at the projected years of the scenarios that this build wrote. #}

{% test cohorts_balance(model, regional=false) %}
    select * from ({{ projected_rows(model) }})
    where not coalesce(abs({{ unexplained_change(regional) }}) < 1e-6 + 1e-12 * population_start, false)
{% endtest %}


{# The cohorts start from one year's stock and end as the next, and the newborn are the births. #}
{% test stocks_follow_flows(model, flows, births, regional=false) %}
    {%- set keys = year_keys(regional) ~ ', sex, birthplace' %}
    with stocks as ({{ projected_rows(model) }}),

    cohorts as ({{ projected_rows(flows) }}),

    starts as (
        select {{ keys }}, least(age, 99) as age_at_start, sum(population) as stock_before
        from stocks
        group by all
        union all
        select {{ keys }}, -1, sum(births) from ({{ projected_rows(births) }}) group by all
    ),

    ends as (
        select * replace (year - 1 as year), age - 1 as age_at_start, population as stock_after from stocks
    )

    select {{ keys }}, age_at_start, population_start, stock_before, population_end, stock_after
    from cohorts
    left join starts using ({{ keys }}, age_at_start)
    left join ends using ({{ keys }}, age_at_start)
    where {{ differ('population_start', 'coalesce(stock_before, 0)') }} or {{ differ('population_end', 'stock_after') }}
{% endtest %}


{# Events by age add up to the events of their cohort. #}
{% test ages_add_up_to_cohorts(model, flows, events, regional=false) %}
    {%- set keys = year_keys(regional) %}
    {%- set mothers = events == ['births'] %}
    with by_age as (
        select
            {{ keys }},
            {{ "'female'" if mothers else 'sex' }} as sex,
            {{ 'mother_' if mothers }}birthplace as birthplace,
            {{ 'mother_' if mothers }}birth_year as birth_year
            {%- for event in events %}, sum({{ event }}) as {{ event }}_by_age{% endfor %}
        from ({{ projected_rows(model) }})
        group by all
    )

    select {{ keys }}, sex, birthplace, birth_year{% for event in events %}, {{ event }}, {{ event }}_by_age{% endfor %}
    from ({{ projected_rows(flows) }})
    full join by_age using ({{ keys }}, sex, birthplace, birth_year)
    where
        {%- for event in events %}
        {{ 'or ' if not loop.first }}{{ differ(event, 'coalesce(' ~ event ~ '_by_age, 0)') }}
        {%- endfor %}
{% endtest %}


{% test regions_add_up_to_nation(model, nation, cohort, figures) %}
    with summed as (
        select
            scenario, year, sex, birthplace, {{ cohort }}
            {%- for figure in figures %}, sum({{ figure }}) as regions_{{ figure }}{% endfor %}
        from ({{ projected_rows(model) }})
        group by all
    )

    select scenario, year, sex, birthplace, {{ cohort }}{% for figure in figures %}, {{ figure }}, regions_{{ figure }}{% endfor %}
    from summed
    left join {{ nation }} using (scenario, year, sex, birthplace, {{ cohort }})
    where
        {%- for figure in figures %}
        {{ 'or ' if not loop.first }}{{ differ(figure, 'regions_' ~ figure) }}
        {%- endfor %}
{% endtest %}
