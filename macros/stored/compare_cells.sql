{#
    The query of the stored macro `compare_by_age`. A side fills a group with its own row for it, or
    with finer rows that cover its ages exactly.
#}
{% macro compare_cells() -%}
    {%- set group = 'series, year, sex, birthplace' -%}
    with sides as materialized ({{ compared_sides() }}),

    counts as (
        select side, {{ group }}, age, value
        from ({{ counts_by_age(published('population'), published('births'), published('deaths'), published('migration')) }})
        inner join sides on scenario = name and area_level = 'nation'
        union all
        select side, {{ group }}, age, value
        from ({{ counts_by_age(
            published('regional_population'), published('regional_births'),
            published('regional_deaths'), published('regional_migration'), true
        ) }})
        inner join sides on scenario = name
        where area_level != 'nation' and code in (region, parent)
    ),

    -- Without birthplaces, the one group `native` stands for everybody.
    summed as (
        select
            side, series, year, age,
            coalesce(sex, 'all') as sex,
            coalesce(birthplace, 'all') as birthplace,
            sum(value) as value
        from counts
        group by side, series, year, age, cube (counts.sex, counts.birthplace)
        qualify counts.birthplace is null or bool_or(counts.birthplace = 'foreign') over (partition by side, series, year)
    ),

    own as (
        select * from summed
        {%- for series in ['qx', 'life_expectancy'] %}
        union all
        select side, '{{ series }}', year, age, sex, 'all', {{ series }}
        from {{ published('life_tables') }}
        inner join sides on scenario = name and area_level = 'nation'
        union all
        select side, '{{ series }}', year, age, sex, 'all', {{ series }}
        from {{ published('regional_life_tables') }}
        inner join sides on scenario = name and region = code and area_level = 'region'
        {%- endfor %}
    ),

    cells as (
        select side, {{ group }}, age as age_from, nullif(age, 100) as age_to, value, true as is_finest from own
        union all
        select side, {{ group }}, 0, null, sum(value), false from own
        where series in {{ counted_series() }}
        group by all
        union all
        select side, {{ group }}, age_from, age_to, value, is_finest
        from {{ published('official_projections') }}
        inner join sides on source = name and region = code
    ),

    lacking as (
        select 3 - any_value(side) as side, {{ group }}, age_from, age_to
        from cells
        where series in {{ counted_series() }} and age_from is distinct from age_to
        group by {{ group }}, age_from, age_to
        having count(*) = 1
    ),

    filled as (
        select side, {{ group }}, age_from, age_to, value from cells
        union all
        select side, {{ group }}, whole.age_from, whole.age_to, sum(part.value)
        from lacking as whole
        inner join cells as part using (side, {{ group }})
        where part.is_finest and part.age_from >= whole.age_from and {{ last_age('part') }} <= {{ last_age('whole') }}
        group by side, {{ group }}, whole.age_from, whole.age_to
        having sum({{ last_age('part') }} - part.age_from + 1) = {{ last_age('whole') }} - whole.age_from + 1
    )

    select
        {{ group }}, age_from, age_to,
        {{ differences('max(filled.value) filter (side = 1)', 'max(filled.value) filter (side = 2)') }}
    from filled
    group by {{ group }}, age_from, age_to
    having count(*) = 2
    order by {{ group }}, age_from, age_to
{%- endmacro %}


{# An open group ends at the same age in every table, so that its width can be added up. #}
{% macro last_age(row) -%}
    coalesce({{ row }}.age_to, 999)
{%- endmacro %}
