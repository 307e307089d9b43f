{# One row for each trajectory and key, from a simulation's lists by indicator. #}
{% macro single_trajectories(simulation, keys, indicators) -%}
    select
        {{ keys }},
        {% for name in indicators %}
            unnest(any_value(by_trajectory) filter (indicator = '{{ name }}')) as {{ name }},
        {% endfor %}
        unnest(range(1, 1 + max(len(by_trajectory))))::integer as trajectory
    from {{ simulation }}
    group by {{ keys }}
{%- endmacro %}
