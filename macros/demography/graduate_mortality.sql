{#
    Add a `rate` to `deaths` and `exposure` by sex and age. Where the table `is_sparse`, it leans on the
    `standard`, which is fitted from the coarse to the fine, each step as far as the deaths bear it out:
    its rise with age, its level, the gap between the sexes, and bends along age. An age's own rate then
    counts by the deaths of the whole table, and by those to be expected at that age.
#}
{% macro graduate_mortality(relation, keys) -%}
    {#- Populations differ by about 0.007 in the yearly rise of adult mortality, and 8% in a sex's level. -#}
    with shares as (
        select
            *,
            standard * exposure / nullif(sum(standard * exposure) over both_sexes, 0) as share,
            greatest(age, 30) as adult_age
        from {{ relation }}
        window both_sexes as (partition by {{ keys }})
    ),

    centred as (
        select
            * exclude (share, adult_age),
            share * sum(deaths) over both_sexes as expected,
            adult_age - coalesce(sum(share * adult_age) over both_sexes, 0) as distance
        from shares
        window both_sexes as (partition by {{ keys }})
    ),

    tilted as (
        select
            * exclude (expected, distance) replace (standard * exp(distance * least(greatest(coalesce(
                sum(distance * deaths) over both_sexes / (sum(distance ** 2 * expected) over both_sexes + 0.007 ** -2), 0
            ), -0.03), 0.03)) as standard)
        from centred
        window both_sexes as (partition by {{ keys }})
    ),

    levelled as (
        select
            *,
            sum(deaths) over one_sex as all_deaths,
            {{ shrunk_ratio('sum(deaths) over both_sexes', 'sum(standard * exposure) over both_sexes', 20) }}
                as common_level,
            standard * common_level
            * {{ shrunk_ratio('all_deaths', 'common_level * sum(standard * exposure) over one_sex', 150) }}
                as levelled_rate
        from tilted
        window both_sexes as (partition by {{ keys }}), one_sex as (partition by {{ keys }}, sex)
    )

    select
        * exclude (all_deaths, common_level, levelled_rate, correction),
        case
            when not is_sparse then 1
            when deaths < 1e-6 or exposure < 1e-6 then 0
            else {{ credibility('all_deaths', 5000) }} * {{ credibility('levelled_rate * correction * exposure', 30) }}
        end as own_weight,
        {{ blend('own_weight', 'deaths / nullif(exposure, 0)', 'levelled_rate * correction') }} as rate
    from ({{ with_correction('levelled', keys ~ ', sex', 'deaths', 'levelled_rate * exposure', 7) }})
{%- endmacro %}
