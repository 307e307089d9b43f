{% test no_negative_or_null(model, columns) %}
    select * from ({{ projected_rows(model) }})
    where
        {%- for column in columns %}
        {{ 'or ' if not loop.first }}not coalesce({{ column }} >= 0 and isfinite({{ column }}), false)
        {%- endfor %}
{% endtest %}


{# Every year has each of its `cells` once, for each birthplace and region that the table tells apart. #}
{% test complete_grid(model, dimensions, cells, regional=false, to_horizon=false) %}
    {%- set horizon = 'regional_horizon' if regional else 'horizon' %}
    with expected as (
        select
            scenario,
            {{ projected_years(horizon ~ (' + 1' if to_horizon else '')) }} as year,
            {{ cells }}
            {%- if 'birthplace' in dimensions %} * if(by_birthplace, 2, 1){% endif %}
            {%- if regional %} * (select count(*) from {{ ref('areas') }} where level = 'region'){% endif %} as cells_expected
        from {{ ref('runs') }}
    ),

    found as (
        select
            scenario,
            year,
            count(*) as rows_found,
            count(distinct hash({{ dimensions | join(', ') }}{{ ', region' if regional }})) as cells_found
        from ({{ projected_rows(model) }})
        group by all
    )

    select * from expected
    full join found using (scenario, year)
    where cells_expected is distinct from cells_found or rows_found != cells_found
{% endtest %}


{% test survivors_never_rise(model, regional=false) %}
    select * from ({{ projected_rows(model) }})
    qualify
        qx not between 0 and 1
        or survivors > 1e-9 + lag(survivors) over (partition by {{ year_keys(regional) }}, sex order by age)
{% endtest %}
