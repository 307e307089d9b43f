-- First projected years that break with the past: further from all of the last five observed years
-- than a `tolerance`, plus three standard errors of chance. Five years, as the last may be one of
-- a pandemic; chance, as 30 deaths can move a town's life expectancy by years.
with figures as (
    select
        *,
        -- The standard error of e0 is about 15 / sqrt(deaths of that sex).
        15 / sqrt(greatest(coalesce(deaths, population / 100) / 2, 1)) as e0_error,
        1 / sqrt(greatest(coalesce(births, population / 100), 1)) as births_error,
        1 / sqrt(greatest(deaths, 1)) as deaths_error,
        1000 * migratory_growth / nullif(population, 0) as migration
    from {{ ref('screened_figures') }}
    where year <= base_year
),

{% set measures = [
    ('life_expectancy', 'e0_male', '2', 'e0_error', 1, "men''s life expectancy (e0)"),
    ('life_expectancy', 'e0_female', '2', 'e0_error', 1, "women''s life expectancy (e0)"),
    ('life_expectancy', 'deaths', '0.2 * deaths', 'deaths * deaths_error', 0, 'the number of deaths'),
    ('tfr', 'tfr', '0.2 * tfr', 'tfr * births_error', 2, 'total fertility (TFR)'),
    ('tfr', 'births', '0.25 * births', 'births * births_error', 0, 'the number of births'),
    ('growth', 'migration', '20', '300 / sqrt(greatest(population, 1))', 1, 'net migration per 1,000 inhabitants'),
] %}
by_measure as (
    select
        scenario, region, year, is_projected,
        unnest([
            {% for series, column, tolerance, error, decimals, label in measures %}
                struct_pack(
                    priority := {{ loop.index }}, series := '{{ series }}', label := '{{ label }}',
                    decimals := {{ decimals }}, value := {{ column }},
                    tolerance := {{ tolerance }}, standard_error := {{ error }}
                ){{ ',' if not loop.last }}
            {% endfor %}
        ], recursive := true)
    from figures
),

recent as (
    select * from by_measure
    where not is_projected and value is not null
    qualify year > max(year) over (partition by scenario, region, priority) - 5
),

past as (
    select
        scenario, region, priority,
        max(year) as last_year,
        arg_max(value, year) as last_value,
        arg_max(tolerance, year) as past_tolerance,
        min(value) as lowest,
        max(value) as highest
    from recent
    group by all
)

-- The tolerance is for a step of one year, and grows like a random walk's over a gap in the data.
select scenario, region, series, priority, label, decimals, year, value, last_year, last_value
from by_measure
inner join past using (scenario, region, priority)
where
    is_projected
    and greatest(lowest - value, value - highest) > past_tolerance * sqrt(year - last_year) + 3 * standard_error
