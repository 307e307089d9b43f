{#
    Events by age and year of birth. Observed events are split from ages into cohorts, and projected
    ones from cohorts into ages. Arguments name the caller's CTEs or tables. The regions' are stored
    as views, which DuckDB 1.2 must read: so they use marts alone, and `case` where `if` would do.
#}

{% macro births_table(observed, cohort_flows, regional=false) -%}
    {%- set keys = year_keys(regional) -%}
    select
        {{ keys }},
        children.sex,
        'native' as birthplace,
        mothers.birthplace as mother_birthplace,
        age as mother_age,
        {{ birth_year() }} as mother_birth_year,
        {{ triangle_of_age("(case children.sex when 'male' then boys else girls end)") }} as births
    from {{ observed }} as mothers
    inner join ({{ lexis_triangles() }}) using (age)
    cross join (values ('female'), ('male')) as children (sex)
    where mothers.sex = 'female' and age between 15 and 49 and girls is not null
    union all
    select
        {{ keys }},
        children.sex,
        children.birthplace,
        mother_birthplace,
        age,
        birth_year,
        {{ triangle_of_cohort('births * share', '(case age_at_start when 14 then 0 when 49 then 1 else 0.5 end)') }}
    from {{ cohort_flows }} as mothers
    inner join ({{ lexis_triangles() }}) using (age_at_start)
    inner join {{ ref('birth_shares') }} as children using (scenario, year)
    where mothers.sex = 'female' and mothers.birthplace = mother_birthplace and age between 15 and 49
{%- endmacro %}


{# Of the deaths at age 0, the share that befall those born in the year. #}
{% macro infant_shares() -%}
    select distinct year, sex, infant_share from {{ ref('observed_cohorts') }}
    where level = 'nation'
{%- endmacro %}


{# Of a cohort's projected deaths, the share that come before its birthday. #}
{% macro death_shares(life_tables, regional=false) -%}
    select
        {{ year_keys(regional) }}, sex, age_at_start,
        least(1, greatest(0, coalesce({{ trend_in('split_trend') }}, share_before_birthday))) as share
    from {{ life_tables }}
    inner join {{ ref('runs') }} using (scenario)
    left join {{ ref('death_split_trends') }} using (basis, sex, age_at_start)
{%- endmacro %}


{% macro deaths_table(observed, cohort_flows, death_shares, regional=false) -%}
    {%- set keys = year_keys(regional) -%}
    select
        {{ keys }}, sex, birthplace, age,
        {{ birth_year() }} as birth_year,
        {{ triangle_of_age('deaths', 'infant_share') }} as deaths
    from {{ observed }}
    inner join ({{ lexis_triangles() }}) using (age)
    where deaths is not null
    union all
    select
        {{ keys }}, sex, birthplace, age, birth_year,
        {{ triangle_of_cohort('deaths', 'share') }}
    from {{ cohort_flows }}
    inner join {{ death_shares }} using ({{ keys }}, sex, age_at_start)
    inner join ({{ lexis_triangles() }}) using (age_at_start)
{%- endmacro %}


{% macro migration_table(observed, cohort_flows, flows, regional=false) -%}
    {%- set keys = year_keys(regional) -%}
    select
        {{ keys }}, sex, birthplace, age,
        {{ birth_year() }} as birth_year
        {%- for flow in flows %},
        {{ triangle_of_age(flow) }} as {{ flow }}
        {%- endfor %}
    from {{ observed }}
    inner join ({{ lexis_triangles() }}) using (age)
    where coalesce({{ flows | join(', ') }}) is not null
    union all
    select
        {{ keys }}, sex, birthplace, age,
        {{ birth_year() }}
        {%- for flow in flows %},
        {{ triangle_of_cohort(flow) }}
        {%- endfor %}
    from {{ cohort_flows }}
    inner join ({{ lexis_triangles() }}) using (age_at_start)
    where scenario != 'observed'
{%- endmacro %}


{% macro fertility_rates_table(observed, projected_rates, population, regional=false) -%}
    {%- set keys = year_keys(regional) -%}
    select
        {{ keys }}, birthplace, age,
        coalesce((girls + boys) / nullif(exposure, 0), 0) as rate,
        exposure as women
    from {{ observed }}
    where sex = 'female' and age between 15 and 49 and girls is not null
    union all
    select {{ keys }}, birthplace, age, rate, exposure
    from {{ projected_rates }}
    inner join ({{ exposure_by_age(population, regional) }}) using ({{ keys }}, birthplace, age)
    where sex = 'female' and age between 15 and 49
{%- endmacro %}
