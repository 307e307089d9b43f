{# Each age of a calendar year holds two cohorts, and the open age holds one. #}
{% macro lexis_triangles() -%}
    select
        age::integer as age,
        (age - lag)::integer as age_at_start
    from range(101) as ages (age), range(2) as lags (lag)
    where age - lag < 100
{%- endmacro %}


{% macro birth_year() -%}
    (year - age_at_start - 1)
{%- endmacro %}


{# The share of the events at `age` that befall the younger cohort, whose birthday has passed. #}
{% macro share_after_birthday(infant_share=0.5) -%}
    (case age when 100 then 1 when 0 then {{ infant_share }} else 0.5 end)
{%- endmacro %}


{# From age to triangle: the part of the events at `age` that belongs to `age_at_start`. #}
{% macro triangle_of_age(events, infant_share=0.5) -%}
    {%- set share = share_after_birthday(infant_share) -%}
    {{ events }} * (case when age = age_at_start then 1 - {{ share }} else {{ share }} end)
{%- endmacro %}


{# From cohort to triangle: the part of the events of `age_at_start` that happens at `age`. #}
{% macro triangle_of_cohort(events, share_before_birthday='(case when age_at_start = -1 then 0 else 0.5 end)') -%}
    {{ events }} * (case when age = age_at_start then {{ share_before_birthday }} else 1 - {{ share_before_birthday }} end)
{%- endmacro %}


{# From age to cohort: on the row of `age`, the events of cohort `age - 1`. Needs a window `by_age`. #}
{% macro to_cohorts(events, infant_share=0.5) -%}
    {%- set share = share_after_birthday(infant_share) -%}
    ({{ events }} * {{ share }} + lag({{ events }} * (1 - {{ share }}), 1, 0) over by_age)
{%- endmacro %}


{# From cohort to age: the mean of a `factor` over the two cohorts that share the row's `age`. #}
{% macro factor_at_age(factor, keys) -%}
    avg({{ factor }}) over (partition by {{ keys }} order by age rows between current row and 1 following)
{%- endmacro %}
