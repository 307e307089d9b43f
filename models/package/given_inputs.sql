-- Each input table, and the table of the installing project that the var `cohortes_inputs` gives for it.
{% set inputs = [
    'births', 'deaths', 'emigration', 'fertility_rates', 'hypotheses', 'immigration', 'internal_migration',
    'life_expectancy', 'life_tables', 'model_life_tables', 'net_migration', 'official_projections',
    'origin_immigration', 'origin_population', 'participation_rates', 'population', 'regions', 'scenarios',
    'schedules', 'settings', 'sources'
] %}
{% set given = {} if linting is defined else given_tables(inputs) %}

{% for name in inputs %}
    select
        '{{ name }}' as input,
        {{ text_or_null(ref('input_' ~ name)) }} as seed,
        {{ text_or_null(given.get(name)) }} as given,
        {{ text_or_null(var('cohortes_data', none) | tojson) }} as folders
    {{ 'union all' if not loop.last }}
{% endfor %}
