{#
    Stores the table macros `compare` and `compare_by_age` in the warehouse, for any DuckDB client from
    1.2 on. Their arguments are `one` and `other`, each a scenario, a published projection or
    'observed', and `area`, the code of a region or group.
#}
{% macro create_comparisons() %}
    {% if execute and are_published([
        'scenarios', 'regions', 'official_indicators', 'indicators', 'regional_indicators', 'group_indicators'
    ]) %}
        create or replace macro {{ stored('compare') }}(one, other, area := null) as table
        {{ compare_indicators() }};

        comment on macro table {{ stored('compare') }} is
        'Every indicator that two scenarios, published projections or observed history both have.';

        create or replace macro {{ stored('compare_by_age') }}(one, other, area := null) as table
        {{ compare_cells() }};

        comment on macro table {{ stored('compare_by_age') }} is
        'Stocks, flows and life tables in every group of sex, birthplace and age that both sides can fill. Rows overlap.'
    {% endif %}
{% endmacro %}


{# The two sides with their area, checked. #}
{% macro compared_sides() -%}
    select asked.side, asked.name, areas.region as code, areas.level as area_level
    from (select 1 as side, one::varchar as name union all select 2, other::varchar) as asked
    left join {{ published('regions') }} as areas
        on areas.region = coalesce(area::varchar, (select region from {{ published('regions') }} where level = 'nation'))
    where case
        when areas.region is null
            then error(concat('There is no area ''', area, '''. The table regions lists their codes.'))
        when asked.name is null or asked.name not in (
            select scenario from {{ published('scenarios') }}
            union all select source from {{ published('official_projections') }}
            union all select 'observed'
        )
            then error(concat('There is no scenario or published projection ''', asked.name, '''. See the tables scenarios and official_projections.'))
        else true
    end
{%- endmacro %}
