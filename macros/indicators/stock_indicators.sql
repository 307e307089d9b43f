{% macro people_aged(youngest, oldest=100) -%}
    sum(people) filter (age between {{ youngest }} and {{ oldest }})
{%- endmacro %}


{# INE counts the young up to 15; Eurostat and the UN, up to 14. #}
{% macro stock_indicators(keys) -%}
    select
        {{ keys }},
        sum(people) as population,
        case when lead(year) over by_year = year + 1 then lead(population) over by_year end as next_population,
        {{ mean_age('people') }} as mean_age,
        case when population > 0 then {{ age_at_share(cumulated_shares('running_total'), 0.5, 0) }} end as median_age,
        100 * sum(men) / nullif(sum(women), 0) as sex_ratio,
        100 * sum(foreign_born) / nullif(population, 0) as share_foreign_born,
        100 * {{ people_aged(65) }} / nullif(population, 0) as share_65_plus,
        100 * {{ people_aged(80) }} / nullif(population, 0) as share_80_plus,
        {{ people_aged(85) }} as population_85_plus,
        100 * population_85_plus / nullif(population, 0) as share_85_plus,
        sum(women) filter (age between 15 and 49) as women_15_49,
        {{ people_aged(100) }} as centenarians
        {%- for suffix, last_young in [('', 15), ('_eurostat', 14)] %}
        {%- set young, old, working = people_aged(0, last_young), people_aged(65), people_aged(last_young + 1, 64) %},
        100 * {{ old }} / nullif({{ young }}, 0) as ageing_index{{ suffix }},
        100 * {{ young }} / nullif({{ working }}, 0) as young_dependency{{ suffix }},
        100 * {{ old }} / nullif({{ working }}, 0) as old_dependency{{ suffix }},
        young_dependency{{ suffix }} + old_dependency{{ suffix }} as total_dependency{{ suffix }}
        {%- endfor %}
    from (
        select
            {{ keys }},
            age,
            sum(population) as people,
            sum(population) filter (sex = 'male') as men,
            sum(population) filter (sex = 'female') as women,
            sum(population) filter (birthplace = 'foreign') as foreign_born,
            sum(people) over (partition by {{ keys }} order by age) as running_total
        from population
        group by {{ keys }}, age
    )
    group by {{ keys }}
    window by_year as (partition by {{ keys | replace(', year', '') }} order by year)
{%- endmacro %}
