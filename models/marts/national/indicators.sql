with
{% for mart in ['population', 'cohort_flows', 'births', 'deaths', 'fertility_rates'] %}
    {{ mart }} as ({{ stale_rows(ref(mart)) }}),
{% endfor %}

full_tables as (
    {{ stale_rows(ref('life_tables')) }}
),

-- Some years have a published e0 and no life table.
life_tables as (
    select * from full_tables
    union all by name
    select scenario, year, sex, 0 as age, 100000 as survivors, life_expectancy
    from ({{ as_scenario(ref('observed_life_expectancy'), 'nation') }}) as published
    anti join full_tables using (scenario, year, sex)
)

select * from ({{ indicators_table() }}) as indicators
