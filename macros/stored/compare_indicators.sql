{# The query of the stored macro `compare`. #}
{% macro compare_indicators() -%}
    with sides as materialized ({{ compared_sides() }}),

    figures as (
        select side, year, indicator, value
        from {{ published('official_indicators') }}
        inner join sides on source = name and region = code
        {%- for table in ['indicators', 'regional_indicators', 'group_indicators'] %}
        {%- set numbers = [] %}
        {%- for column in adapter.get_columns_in_relation(located(table))
            if column.dtype | lower == 'double' %}
            {%- do numbers.append(column.name) %}
        {%- endfor %}
        union all
        select side, year, {{ as_rows(numbers) }}
        from {{ published(table) }}
        inner join sides on scenario = name and {{ "area_level = 'nation'" if loop.first else 'region = code' }}
        {%- endfor %}
    )

    select year, indicator, {{ differences('ours.value', 'theirs.value') }}
    from figures as ours
    inner join figures as theirs using (year, indicator)
    where ours.side = 1 and theirs.side = 2 and ours.value + theirs.value is not null
    order by indicator, year
{%- endmacro %}
