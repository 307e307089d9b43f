with
{% for mart in ['population', 'cohort_flows', 'births', 'deaths', 'fertility_rates', 'life_tables'] %}
    {{ mart }} as ({{ stale_rows(ref('regional_' ~ mart)) }}),
{% endfor %}

indicators as (
    {{ indicators_table(regional=true) }}
)

{{ with_region_names('indicators') }}
