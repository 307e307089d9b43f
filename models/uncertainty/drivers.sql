-- What is estimated from a scenario's own past. The first four have correlated shocks. The gross
-- flows have defaults where history is short; the others draw on `pooled_walks`. Migration must
-- return towards its path: a random walk in its logarithm would multiply it by dozens.
select
    drivers.position,
    drivers.driver,
    drivers.default_sd::double as default_sd,
    drivers.max_persistence::double as max_persistence
from (
    values
    (1, 'tfr', null, 1.0),
    (2, 'life_expectancy', null, 1.0),
    (3, 'immigration', 0.20, 0.9),
    (4, 'emigration', 0.15, 0.9),
    (null, 'net_migration', null, 0.9)
) as drivers (position, driver, default_sd, max_persistence)
