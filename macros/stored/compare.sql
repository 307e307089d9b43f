{#
    Stores the table macros `compare` and `compare_by_age` in the warehouse, for any DuckDB client from
    1.2 on. Their arguments are `one` and `other`, each a scenario, a published projection or
    'observed', and `area`, the code of a region or group.
#}
{% macro create_comparisons() %}
    {% set needed = [
        'scenarios', 'regions', 'official_indicators', 'indicators', 'regional_indicators', 'group_indicators'
    ] %}
    {% set missing = [] %}
    {% for table in needed if execute and not adapter.get_relation('warehouse', 'main', table) %}
        {% do missing.append(table) %}
    {% endfor %}
    {% if execute and not missing %}
        create or replace macro warehouse.main.compare(one, other, area := null) as table
        {{ compare_indicators() }};

        comment on macro table warehouse.main.compare is
        'Every indicator that two scenarios, published projections or observed history both have.';

        create or replace macro warehouse.main.compare_by_age(one, other, area := null) as table
        {{ compare_cells() }};

        comment on macro table warehouse.main.compare_by_age is
        'Stocks, flows and life tables in every group of sex, birthplace and age that both sides can fill. Rows overlap.'
    {% endif %}
{% endmacro %}


{# The two sides with their area, checked. #}
{% macro compared_sides() -%}
    select asked.side, asked.name, areas.region as code, areas.level as area_level
    from (select 1 as side, one::varchar as name union all select 2, other::varchar) as asked
    left join main.regions as areas
        on areas.region = coalesce(area::varchar, (select region from main.regions where level = 'nation'))
    where case
        when areas.region is null
            then error(concat('There is no area ''', area, '''. The table regions lists their codes.'))
        when asked.name is null or asked.name not in (
            select scenario from main.scenarios
            union all select source from main.official_projections
            union all select 'observed'
        )
            then error(concat('There is no scenario or published projection ''', asked.name, '''. See the tables scenarios and official_projections.'))
        else true
    end
{%- endmacro %}


{% macro compare_indicators() -%}
    with sides as materialized ({{ compared_sides() }}),

    figures as (
        select side, year, indicator, value
        from main.official_indicators
        inner join sides on source = name and region = code
        {%- for table in ['indicators', 'regional_indicators', 'group_indicators'] %}
        {%- set numbers = [] %}
        {%- for column in adapter.get_columns_in_relation(adapter.get_relation('warehouse', 'main', table))
            if column.dtype | lower == 'double' %}
            {%- do numbers.append(column.name) %}
        {%- endfor %}
        union all
        select side, year, {{ as_rows(numbers) }}
        from main.{{ table }}
        inner join sides on scenario = name and {{ "area_level = 'nation'" if loop.first else 'region = code' }}
        {%- endfor %}
    )

    select year, indicator, {{ differences('ours.value', 'theirs.value') }}
    from figures as ours
    inner join figures as theirs using (year, indicator)
    where ours.side = 1 and theirs.side = 2 and ours.value + theirs.value is not null
    order by indicator, year
{%- endmacro %}


{# A side fills a group with its own row for it, or with finer rows that cover its ages exactly. #}
{% macro compare_cells() -%}
    {%- set group = 'series, year, sex, birthplace' -%}
    with sides as materialized ({{ compared_sides() }}),

    counts as (
        select side, {{ group }}, age, value
        from ({{ counts_by_age('main.population', 'main.births', 'main.deaths', 'main.migration') }})
        inner join sides on scenario = name and area_level = 'nation'
        union all
        select side, {{ group }}, age, value
        from ({{ counts_by_age(
            'main.regional_population', 'main.regional_births', 'main.regional_deaths', 'main.regional_migration', true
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
        from main.life_tables
        inner join sides on scenario = name and area_level = 'nation'
        union all
        select side, '{{ series }}', year, age, sex, 'all', {{ series }}
        from main.regional_life_tables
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
        from main.official_projections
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
