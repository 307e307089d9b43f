-- The scenarios to project in this build, with their settings as typed columns.
{% set texts = [
    'fertility_method', 'mortality_method', 'immigration_method', 'model_family_male', 'model_family_female',
    'old_age_emigration', 'regional_balance'
] %}
{% set integers = [
    'fertility_window', 'mortality_window', 'migration_window', 'life_expectancy_since',
    'fade_years_male', 'fade_years_female', 'trajectories', 'random_seed'
] %}
{% set lists = ['migration_years', 'smoothing_nodes', 'excluded_mortality_years'] %}

with lineage as (
    select * from {{ ref('scenario_lineage') }}
),

scenarios as (
    select scenario, regional_horizon from {{ ref('regional_horizons') }}
),

birthplace_known as (
    select min(year) as since from {{ ref('source_tables') }}
    where grid = 'population' and has_birthplace
),

settings as (
    select scenario, map(list(setting), list(value)) as chosen
    from {{ ref('resolved_settings') }}
    group by scenario
),

typed as (
    select
        scenario,
        base_year,
        horizon,
        regional_horizon,
        {% for name in texts %}
            chosen['{{ name }}'] as {{ name }},
        {% endfor %}
        {% for name in integers %}
            chosen['{{ name }}']::integer as {{ name }},
        {% endfor %}
        {% for name in lists %}
            list_sort(regexp_extract_all(coalesce(chosen['{{ name }}'], ''), '\d+')::integer[]) as {{ name }},
        {% endfor %}
        chosen['by_birthplace']::boolean and coalesce(since <= base_year, false) as by_birthplace
    from lineage
    inner join scenarios using (scenario)
    inner join settings using (scenario)
    cross join birthplace_known
    where depth = 0
)

select
    *,
    -- Scenarios that see the same history share a basis, and all that is computed from it.
    dense_rank() over (
        order by
            base_year, by_birthplace, fertility_window, mortality_window, migration_window,
            migration_years, excluded_mortality_years, old_age_emigration
    ) as basis
from typed
-- After the ranking, so that a basis has its number whichever scenarios are stale.
qualify {{ is_stale() }}
