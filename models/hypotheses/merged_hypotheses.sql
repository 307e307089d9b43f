{{ config(materialized='ephemeral') }}

-- Step 8. A scenario without birthplaces has the one group `all`. Where it inherits hypotheses by
-- birthplace, counts add up, and the rest are averaged.
{% set columns = ['set_depth', 'is_point', 'unsmoothed_value', 'set_value', 'factor', 'addend', 'shock'] %}

with paths as (
    select * from {{ ref('hypothesis_breadths') }}
),

to_merge as (
    select
        *,
        if(kind = 'count', 1, weight + 1e-9) as merge_weight,
        count(distinct if(set_value is null, null, parameter)) over (partition by scenario, region, family, sex, year)
            as forms_set
    from paths
    where not by_birthplace and not across_birthplaces and birthplace != 'all'
),

merged as (
    select
        scenario, region, parameter, sex, year,
        if(kind = 'count', 2, 1) as scale,
        min(set_depth) as set_depth,
        bool_or(is_point) as is_point,
        {% for column in ['unsmoothed_value', 'set_value', 'shock'] %}
            {% set otherwise = hypothesis_or('default_value') if column == 'shock' else 'default_value' %}
            if(
                count({{ column }}) > 0,
                scale * weighted_avg(coalesce({{ column }}, {{ otherwise }}), merge_weight),
                null
            ) as {{ column }},
        {% endfor %}
        weighted_avg(factor, weight + 1e-9) as factor,
        scale * weighted_avg(addend, merge_weight) as addend
    from to_merge
    where if(
            forms_set > 1,
        {{ refuse(
            'Scenario "{}" has no birthplaces, and inherits emigration given in another way for each. Set its
            emigration, net_migration or emigration_index for all.',
            'scenario'
        ) }},
            true
        )
    group by scenario, region, parameter, sex, year, kind
)

select
    paths.* replace (
        {% for column in columns %}
            if(merged.scale is null, paths.{{ column }}, merged.{{ column }}) as {{ column }},
        {% endfor %}
        across_birthplaces or not by_birthplace as across_birthplaces
    )
from paths
left join merged using (scenario, region, parameter, sex, year)
where by_birthplace or birthplace = 'all'
