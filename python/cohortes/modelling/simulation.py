"""Simulate trajectories around the projected scenarios, and reduce them to intervals."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from itertools import combinations

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from duckdb import ColumnExpression, ConstantExpression, DuckDBPyRelation

from cohortes.engine import intervals
from cohortes.engine.axes import AGES, FEMALE, SEXES, Array, ratio
from cohortes.engine.deviations import DRIVERS, InconsistentCorrelationsError, Process
from cohortes.engine.fertility import to_cohorts
from cohortes.engine.mortality import LifeTable
from cohortes.engine.simulation import NationalSimulation, Rates, RegionalSimulation, Sample, split
from cohortes.engine.walks import Walk
from cohortes.engine.workers import Simulation, WorkerError, Workers
from cohortes.modelling import regional
from cohortes.modelling.national import BIRTH_SHARES, CELLS, GROUPS, Run
from cohortes.modelling.tables import Axes, RefusalError, concatenate, read, to_array, to_table

# Trajectories handed to a worker at a time: a second or two of work, with 52 regions.
NATIONAL_TASK = 1000
REGIONAL_TASK = 10

# What the tables of single trajectories hold, of how many at most.
STORED_TRAJECTORIES = 1000
STORED_OF_REGIONS = ("population", "share_65_plus", "old_dependency")
STORED = (
    *STORED_OF_REGIONS,
    *("population_0_15", "population_16_64", "population_65_plus", "population_80_plus"),
    *("births", "deaths", "net_migration", "tfr", "e0_female", "e0_male"),
)

_COHORT_COLUMNS = (
    *("immigration", "emigration_rate", "mortality_rate", "naturalisation_rate"),
    *("fertility_rate", "fertility_rate_at_end_age"),
)
_COLUMNS = (*intervals.QUANTILES, "impossible")
_EMPTY: Axes = {"scenario": [""], "indicator": [""], "region": [""], "year": [0]}


@dataclass(frozen=True)
class Inputs:
    runs: DuckDBPyRelation  # the model `simulated_runs`
    parameters: DuckDBPyRelation
    base_population: DuckDBPyRelation
    national: DuckDBPyRelation
    life_tables: DuckDBPyRelation
    birth_shares: DuckDBPyRelation


def simulate_nation(inputs: Inputs) -> pa.Table:
    """The quantiles of each indicator, for the scenarios that ask for trajectories."""
    parts: list[pa.Table] = []
    for run in read(inputs.runs.filter("trajectories > 0"), "scenario").to_pylist():
        simulation = national_simulation(inputs, run, run["horizon"])
        sample = sample_of(simulation, run, "trajectories", NATIONAL_TASK)
        parts += _intervals(run, sample, [""], STORED)
    return _stacked(parts).drop_columns("region")


def simulate_regions(
    inputs: regional.Inputs,
    projection: DuckDBPyRelation,
    parameters: DuckDBPyRelation,
    national_life_tables: DuckDBPyRelation,
) -> pa.Table:
    """The same for every region and group of regions."""
    nation = Inputs(
        inputs.runs,
        parameters,
        inputs.base_population,
        inputs.national,
        national_life_tables,
        inputs.birth_shares,
    )
    parts: list[pa.Table] = []
    for run in read(inputs.runs.filter("regional_trajectories > 0"), "scenario").to_pylist():
        regions = regional.region_codes(inputs)
        areas = read(
            inputs.areas.filter("level != 'nation' and len(members) > 0"), "region"
        ).to_pylist()
        simulation = RegionalSimulation(
            nation=national_simulation(nation, run, run["regional_horizon"]),
            stock=regional.base_stock(inputs, run, regions),
            moves=regional.move_rates(inputs, run["basis"], regions),
            years=list(
                regional.projected_assumptions(projection, inputs.birth_shares, run, regions)
            ),
            areas=[sorted(map(regions.index, area["members"])) for area in areas],
        )
        sample = sample_of(simulation, run, "regional_trajectories", REGIONAL_TASK)
        parts += _intervals(run, sample, [area["region"] for area in areas], STORED_OF_REGIONS)
    return _stacked(parts)


def national_simulation(inputs: Inputs, run: Run, horizon: int) -> NationalSimulation:
    """A scenario's rates as arrays. Call the result with the trajectories to run."""
    years: Axes = {"year": range(run["base_year"], horizon)}

    def rows(relation: DuckDBPyRelation, key: str = "scenario") -> pa.Table:
        return read(relation.filter(ColumnExpression(key) == ConstantExpression(run[key])))

    projection, tables = rows(inputs.national), rows(inputs.life_tables)
    qx, ax = (to_array(tables, {**years, "sex": SEXES, "age": AGES}, name) for name in ("qx", "ax"))
    cohorts = {
        name: to_array(projection, {**years, **CELLS}, name)[:, None]
        for name in _COHORT_COLUMNS
        if name in projection.column_names  # version 1.0 had no naturalisation
    }
    shares = to_array(rows(inputs.birth_shares), {**years, **BIRTH_SHARES}, "share")[:, None]
    base = rows(inputs.base_population.filter("level = 'nation'"), "basis")
    parameters = rows(inputs.parameters).select(["parameter", "value"]).to_pydict()
    return NationalSimulation(
        stock=to_array(base, {**GROUPS, "age": AGES}, "population")[None],
        years=[
            _rates(table, shares[t], {name: values[t] for name, values in cohorts.items()})
            for t, table in enumerate(map(LifeTable.of, qx, ax))
        ],
        process=process(dict(zip(*parameters.values(), strict=True)), run["scenario"]),
        seed=run["random_seed"],
    )


def _rates(table: LifeTable, birth_shares: Array, cohorts: Mapping[str, Array]) -> Rates:
    def correction(projected: Array, derived: Array) -> Array | None:
        factor = ratio(projected, derived, 1.0)
        lacking = ~projected.any(axis=-1, keepdims=True)  # a group that the scenario does not have
        return None if (lacking | (np.abs(factor - 1) < 1e-9)).all() else factor

    by_age = cohorts["fertility_rate_at_end_age"][:, FEMALE]
    of_mothers = correction(cohorts["fertility_rate"][:, FEMALE], to_cohorts(by_age, -1))
    of_table, _ = table.with_gain(np.zeros(1))
    naturalising = cohorts.get("naturalisation_rate", np.zeros(1))
    return Rates(
        life_table=table,
        immigration=cohorts["immigration"],
        emigration_rate=cohorts["emigration_rate"],
        fertility_by_age=by_age,
        birth_shares=birth_shares,
        mortality_correction=correction(cohorts["mortality_rate"], of_table[:, :, None]),
        fertility_correction=1.0 if of_mothers is None else of_mothers,
        naturalisation_rate=naturalising if naturalising.any() else None,
    )


def process(parameters: Mapping[str, float], scenario: str) -> Process:
    """The time-series model that a scenario's rows of `uncertainty_parameters` describe."""

    def by_driver(statistic: str) -> Array:
        return np.array([parameters[f"{driver}_{statistic}"] for driver in DRIVERS])

    correlation = np.eye(len(DRIVERS))
    for (i, one), (j, other) in combinations(enumerate(DRIVERS), 2):
        correlation[i, j] = correlation[j, i] = parameters[f"{one}_{other}_correlation"]
    try:
        plain = Process.of(by_driver("sd"), by_driver("persistence"), correlation)
    except InconsistentCorrelationsError:
        given = ", ".join(
            f"{name} {value:.2f}" for name, value in sorted(parameters.items()) if "_corr" in name
        )
        raise RefusalError(
            f'Scenario "{scenario}" has correlations that cannot all hold at once: {given}. '
            "Bring those that its hypotheses set closer to zero, or set the others to suit."
        ) from None
    if "tfr_momentum" not in parameters:  # a warehouse of version 1.0 had these alone
        return plain
    drivers = [name.removesuffix("_persistence") for name in parameters if "_persistence" in name]
    statistics = [field.name for field in fields(Walk)]
    walks = {
        driver: Walk(*(parameters.get(f"{driver}_{name}", 0.0) for name in statistics))
        for driver in drivers
    }
    contrast = parameters.get("life_expectancy_sex_contrast", 0.0)
    return replace(plain, walks=walks, chance=True, sex_contrast=contrast)


def sample_of(simulation: Simulation, run: Run, setting: str, task_size: int) -> Sample:
    """Run as many trajectories as `setting` asks for, on the workers that the build was given."""
    count, name = run[setting], run["scenario"]
    try:
        samples = Workers.from_environment().run(simulation, split(range(count), task_size))
        sample = intervals.gather(samples, count)
    except WorkerError as error:
        raise RefusalError(str(error)) from None
    except MemoryError:
        raise RefusalError(
            f'The indicators of {count:,} trajectories of "{name}" do not fit in memory. '
            f"Lower its setting {setting}."
        ) from None
    if 2 * sample.impossible > count:
        raise RefusalError(
            f'Scenario "{name}" has {sample.impossible:,} impossible trajectories of {count:,}: '
            "more people leave or die than there are, or life expectancy is out of reach. Give it "
            "hypotheses that lower net_migration_sd, emigration_sd or life_expectancy_sd, or their "
            "persistence."
        )
    return sample


def _intervals(
    run: Run, sample: Sample, areas: Sequence[str], stored: Sequence[str]
) -> Iterator[pa.Table]:
    for name, values in sample.indicators.items():
        if name == "share_foreign_born" and not run["by_birthplace"]:
            continue  # unknown, rather than zero
        years = range(run["base_year"], run["base_year"] + values.shape[-1])
        axes: Axes = {
            "scenario": [run["scenario"]],
            "indicator": [name],
            "region": areas,
            "year": years,
        }
        columns = intervals.quantiles(values) | {"impossible": np.array(float(sample.impossible))}
        table = _with_values(
            to_table(axes, columns), values[: STORED_TRAJECTORIES * (name in stored)]
        )
        yield table.filter(~pc.field("median").is_nan())


def _with_values(table: pa.Table, values: Array) -> pa.Table:
    """Add to each row the list of its trajectories' values."""
    flat = np.moveaxis(values, 0, -1).astype(np.float32).ravel()
    offsets = np.arange(len(table) + 1, dtype=np.int32) * len(values)
    return table.append_column("by_trajectory", pa.ListArray.from_arrays(offsets, flat))


def _stacked(parts: Sequence[pa.Table]) -> pa.Table:
    table = concatenate(parts, _EMPTY, _COLUMNS)
    return table if parts else _with_values(table, np.zeros((0, 0)))
