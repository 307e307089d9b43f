-- What is simulated, and the defaults where history is short. Migration must return towards its
-- path: a random walk in its logarithm would multiply it by dozens within a projection.
select
    drivers.position,
    drivers.driver,
    drivers.default_sd::double as default_sd,
    drivers.default_persistence::double as default_persistence,
    drivers.max_persistence::double as max_persistence
from (
    values
    (1, 'tfr', 0.03, 1.0, 1.0),
    (2, 'life_expectancy', 0.25, 1.0, 1.0),
    (3, 'immigration', 0.20, 0.9, 0.9),
    (4, 'emigration', 0.15, 0.9, 0.9)
) as drivers (position, driver, default_sd, default_persistence, max_persistence)
