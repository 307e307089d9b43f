{#
    Add a `rate` to the `births` and `women` of each year and age of a window. With few births it leans on
    the `standard`, brought to the level of the whole window as if `prior` more births had come out as
    expected, and bent along age. A year keeps its own level from 400 births a year on, and its own
    ages too, or from 2,000 if some age from 17 to 44 has none.
#}
{% macro steady_fertility(relation, prior) -%}
    {%- set group = 'basis, scope, region, birthplace' -%}
    with pooled as (
        select
            {{ group }},
            age,
            sum(births) as observed,
            sum(women * standard) as expected,
            sum(observed) over one_group / count(*) as yearly_births,
            bool_or(age between 17 and 44 and min(births) < 1e-6) over one_group as is_sparse,
            coalesce((sum(observed) over one_group + {{ prior }}) / nullif(sum(expected) over one_group + {{ prior }}, 0), 1)
                as pooled_level
        from {{ relation }}
        group by {{ group }}, age
        window one_group as (partition by {{ group }})
    ),

    corrected as (
        {{ with_correction('pooled', group, 'observed', 'expected * pooled_level', 2) }}
    ),

    blended as (
        select
            yearly.*,
            standard * if(is_sparse, pooled_level * correction, coalesce(observed / nullif(expected, 0), 0)) as steadier,
            {{ credibility('yearly_births', 400) }} as level_weight,
            {{ credibility('yearly_births', 'if(is_sparse, 2000, 400)') }} as own_weight,
            {{ blend('own_weight', 'coalesce(births / nullif(women, 0), 0)', 'steadier') }} as shape
        from {{ relation }} as yearly
        inner join corrected using ({{ group }}, age)
    )

    select
        * exclude (standard, steadier, level_weight, shape),
        shape * if(own_weight = 1, 1, coalesce(
            sum({{ blend('level_weight', 'births', 'steadier * women') }}) over one_year
            / nullif(sum(shape * women) over one_year, 0),
            1
        )) as rate
    from blended
    window one_year as (partition by {{ group }}, year)
{%- endmacro %}
