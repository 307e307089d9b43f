-- The logistic through the history of e0 that meets a scenario's one hypothesis. `maximum` is
-- solved for each `minimum`, and the pair that fits the history best is kept. A scenario without
-- a row here runs linearly.
with plans as (
    select * from {{ ref('mortality_plans') }}
    where method = 'model_table' and has_one_target
),

observed as (
    select * from {{ ref('observed_life_expectancy') }}
),

points as (
    select scenario, sex, year, life_expectancy
    from plans
    inner join observed using (sex)
    where
        year between coalesce(life_expectancy_since, year) and base_year - 2
        and year not in excluded_mortality_years
    union all
    select scenario, sex, base_year - 1, start_e0 from plans
),

histories as (
    select
        scenario,
        sex,
        list(life_expectancy order by year) as history,
        avg(year) as mean_year,
        list(year order by year) as years
    from points
    group by all
    having count(*) >= 3
),

problems as (
    select
        list(scenario) as scenarios,
        sex, base_year, start_e0, fade_years, final_year, final_e0, history, mean_year,
        [year - mean_year for year in years] as offsets
    from plans
    inner join histories using (scenario, sex)
    group by all
),

candidates as (
    select
        *,
        list_dot_product(offsets, offsets) as sum_of_squares,
        unnest(range(30, 71))::double as minimum
    from problems
),

solved as (
    select
        *,
        {% set excess = logistic_path('final_year', 'guess') ~ ' - final_e0' %}
        {{ find_root(excess, 'list_max(history) + 0.001', 150, 32) }} as maximum
    from candidates
    where minimum < list_min(history)
),

best as (
    select *
    from solved
    where abs({{ logistic_path('final_year', 'maximum') }} - final_e0) < 1e-5
    qualify row_number() over (
            partition by scenarios, sex
            order by
                list_sum([
                    ({{ logistic_curve('mean_year + offsets[k]', 'maximum') }} - seen) ** 2
                    for seen, k in history
                ]),
                minimum
        ) = 1
)

select
    unnest(scenarios) as scenario,
    sex, minimum, maximum, history, offsets, mean_year, sum_of_squares
from best
