-- Published projections, with the totals that their rows add up to and that they do not print.
with published as (
    select *, true as is_published from {{ ref('input_official_projections') }}
),

{% set steps = [('published', 'sex', 'birthplace'), ('with_sex_totals', 'birthplace', 'sex')] %}
{% for previous, summed, kept in steps %}
    with_{{ summed }}_totals as (
        select * from {{ previous }}
        union all by name
        select
            source, series, year, region, {{ kept }}, age_from, age_to,
            'all' as {{ summed }},
            sum(value) as value,
            false as is_published
        from {{ previous }}
        where series in {{ counted_series() }}
        group by all
        having count(*) = 2 and bool_and({{ summed }} != 'all')
    ),
{% endfor %}

-- A subtotal beside its parts must not be added to them.
flagged as (
    select
        *,
        {{ last_age('totalled') }} as last_age,
        coalesce(min(last_age) over narrower_or_older > last_age, true) as is_finest
    from with_birthplace_totals as totalled
    window narrower_or_older as (
        partition by source, series, year, region, sex, birthplace
        order by age_from asc, last_age desc rows between 1 following and unbounded following
    )
),

age_totals as (
    select
        source, series, year, region, sex, birthplace,
        0 as age_from,
        sum(value) filter (is_finest) as value,
        false as is_published,
        false as is_finest
    from flagged
    where series in {{ counted_series() }}
    group by all
    having
        not bool_or(age_from = 0 and age_to is null)
        and if(
            series = 'births',
            -- Mothers' ages need only run without a gap from 15 or under to 49 or over.
            min(age_from) <= 15 and max(last_age) >= 49,
            min(age_from) = 0 and bool_or(age_to is null)
        )
        and sum(last_age - age_from + 1) filter (is_finest) = max(last_age) - min(age_from) + 1
)

select * exclude (last_age) from flagged
union all by name
select * from age_totals
