{# The projected rows of a mart that this build wrote. Earlier builds tested the others. #}
{% macro projected_rows(mart) -%}
    select * from {{ mart }} where scenario in (select runs.scenario from {{ ref('runs') }} as runs)
{%- endmacro %}


{# True unless both are known and within `tolerance`, which is a thousandth of a person. #}
{% macro differ(one, other, tolerance=0.001) -%}
    not coalesce(abs({{ one }} - {{ other }}) <= {{ tolerance }}, false)
{%- endmacro %}
