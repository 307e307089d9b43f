select
    scenario, year, region, sex, birthplace, age_at_start,
    population_start, population_end, immigration, internal_in, internal_out, transfers,
    mortality_rate, emigration_rate, fertility_rate, naturalisation_rate
from {{ ref('regional_projection') }}
