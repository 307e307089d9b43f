"""A scenario's trajectories from a published warehouse, for what quantiles cannot answer."""

from pathlib import Path

from cohortes.engine.simulation import NationalSimulation
from cohortes.errors import UserError
from cohortes.modelling.simulation import Inputs, national_simulation
from cohortes.modelling.tables import read
from cohortes.warehouse.file import open_results

# The marts, in the shape of the scaffolding that the build simulates from.
_RUNS = """
    select scenario, scenario as basis, base_year, horizon, value::integer as random_seed
    from scenarios
    inner join settings using (scenario)
    semi join uncertainty_parameters using (scenario)
    where setting = 'random_seed'
"""
_BASE_POPULATION = """
    select population.*, scenario as basis, 'nation' as level
    from population
    inner join scenarios using (scenario)
    where year = base_year
"""
_PROJECTION = """
    select flows.*, coalesce(rates.rate, 0) as fertility_rate_at_end_age
    from cohort_flows as flows
    left join (select *, age - 1 as age_at_start from fertility_rates) as rates
        using (scenario, year, birthplace, age_at_start)
"""


def load_simulation(warehouse: str | Path, scenario: str) -> NationalSimulation:
    """The simulation behind a scenario's `prediction_intervals`. Call it with `range(1000)`."""
    with open_results(Path(warehouse), from_plain_dbt=True) as connection:
        runs = connection.sql(_RUNS)
        inputs = Inputs(
            runs=runs,
            parameters=connection.table("uncertainty_parameters"),
            base_population=connection.sql(_BASE_POPULATION),
            national=connection.sql(_PROJECTION),
            life_tables=connection.table("life_tables"),
            birth_shares=connection.table("birth_shares"),
        )
        for run in read(runs).to_pylist():
            if run["scenario"] == scenario:
                return national_simulation(inputs, run, run["horizon"])
    raise UserError(
        f'{warehouse} has no scenario "{scenario}" with trajectories. '
        "Give it the setting trajectories, and build again."
    )
