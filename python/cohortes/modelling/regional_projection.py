"""Project the regions: by the method, then with their own schedules, then their hypotheses."""

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

import numpy as np
import pyarrow as pa

from cohortes.engine import regional, regional_targets
from cohortes.engine.axes import AGES, BIRTHPLACES, COHORTS, SEXES, Array, Moves, Regional
from cohortes.engine.regional_plans import LifeTables, Outcome, Plan
from cohortes.modelling import regional_assumptions
from cohortes.modelling.national import CELLS, Run, on_women, projected_groups
from cohortes.modelling.regional import (
    Inputs,
    assumptions,
    base_stock,
    move_rates,
    region_codes,
    rows_of,
)
from cohortes.modelling.regional_assumptions import OwnAssumptions
from cohortes.modelling.tables import Axes, RefusalError, concatenate, read, to_array, to_table

_COLUMNS = (
    *("population_start", "population_end", "immigration", "internal_in", "internal_out"),
    *("mortality_rate", "emigration_rate", "fertility_rate", "naturalisation_rate", "transfers"),
    *("fertility_rate_at_end_age", "qx_at_end_age", "ax_at_end_age"),
    *("attraction", "moves_within_group"),
    *("mortality_factor", "emigration_factor", "fertility_factor"),
)


def project_scenarios(inputs: Inputs, own: OwnAssumptions) -> pa.Table:
    """Stocks, rates and consistency factors by region and cohort."""
    runs = read(inputs.runs.filter("regional_horizon is not null"), "basis, scenario").to_pylist()
    regions = region_codes(inputs)
    groups = [
        slice(group["first_position"], group["last_position"] + 1)
        for group in read(inputs.areas.filter("level = 'group'")).to_pylist()
    ]
    parts = []
    for basis, of_basis in groupby(runs, itemgetter("basis")):
        moves = move_rates(inputs, basis, regions)
        for run in of_basis:
            try:
                stages = list(_stages(inputs, own, run, regions, moves))
            except regional.RegionalSystemError as error:
                raise _impossible(error, run, regions) from None
            except regional_targets.UnmetTargetError as error:
                raise _unmet(error, run) from None
            for year, outcomes in enumerate(zip(*stages, strict=True), run["base_year"]):
                axes = {"scenario": [run["scenario"]], "year": [year], **CELLS, "region": regions}
                values = dict(zip(_COLUMNS, _values(outcomes, moves, groups), strict=True))
                parts.append(projected_groups(to_table(axes, values), run))
    return concatenate(parts, {"scenario": [""], "year": [0], **CELLS, "region": [""]}, _COLUMNS)


def _stages(
    inputs: Inputs, own: OwnAssumptions, run: Run, regions: list[str], moves: Moves
) -> Iterator[list[Outcome]]:
    stock = base_stock(inputs, run, regions)
    outcomes = regional_targets.project(stock, moves, _plans(inputs, run, regions))
    yield outcomes

    def settled() -> list[Plan]:
        plans = [outcome.as_plan() for outcome in outcomes]
        if run["regional_balance"] == "top_down":
            return plans
        return [plan.apart_from_the_nation() for plan in plans]

    if schedules := regional_assumptions.schedules(own, run, regions):
        plans = [given.over(plan) for given, plan in zip(schedules, settled(), strict=True)]
        outcomes = regional_targets.project(stock, moves, plans)
        yield outcomes
    if any(targets := regional_assumptions.targets(own, run)):
        seeds = regional_assumptions.seeds(own, run)
        yield list(regional_targets.meet(outcomes, settled(), moves, targets, seeds))


def _plans(inputs: Inputs, run: Run, regions: list[str]) -> Iterator[Plan]:
    years = range(run["base_year"], run["regional_horizon"])
    axes: Axes = {"year": years, "sex": SEXES, "age": AGES, "region": regions}
    rows = rows_of(inputs.life_tables.select("scenario", *axes, "qx", "ax"), run, "scenario")
    tables = map(LifeTables, to_array(rows, axes, "qx"), to_array(rows, axes, "ax"))
    for given, life_tables in zip(assumptions(inputs, run, regions), tables, strict=True):
        yield Plan(given, life_tables, given.immigration.sum(axis=-1))


def _values(stages: tuple[Outcome, ...], moves: Moves, groups: list[slice]) -> list[Array]:
    """One year's columns."""
    outcome = stages[-1]
    year, attraction = outcome.year, outcome.plan.given.attraction
    attraction = np.ones(year.end.shape[-1]) if attraction is None else attraction
    staying: Regional = np.zeros_like(year.end)
    for group in groups:
        staying[..., group] = moves[..., group, group] @ attraction[group] / attraction[group]
    mortality, emigration, fertility = _factors(stages)
    return [
        *(year.start, year.end, year.immigration, year.internal_in, year.internal_out),
        *(year.mortality_rate, year.emigration_rate, on_women(year.fertility_rate, 0)),
        np.zeros(1) if year.naturalisation_rate is None else year.naturalisation_rate,
        year.transfers,
        on_women(outcome.fertility_by_age, 0),
        *(outcome.life_tables.qx[:, None], outcome.life_tables.ax[:, None]),
        *(attraction, staying * year.exposure),
        *(mortality, emigration, on_women(fertility, 0)),
    ]


def _factors(stages: tuple[Outcome, ...]) -> list[Array]:
    """Each stage's consistency factors lie on those before it, unless schedules replace all."""
    totals = [np.ones(1)] * 3
    for stage in stages:
        given, year = stage.plan.given, stage.year
        helds = given.mortality.held, given.emigration.held, given.fertility_held
        factors = year.mortality_factor, year.emigration_factor, year.fertility_factor
        totals = [
            factor * (total if held is None else np.where(held.all(axis=-1), 1, total))
            for total, held, factor in zip(totals, helds, factors, strict=True)
        ]
    return [total[..., None] for total in totals]


def _impossible(error: regional.RegionalSystemError, run: Run, regions: list[str]) -> RefusalError:
    sex, birthplace, cohort, region = error.cell
    who = SEXES[sex] + f", {BIRTHPLACES[birthplace]}" * run["by_birthplace"]
    remedy = (
        "Check that region's population against its deaths and migration, or widen "
        "migration_window so that its rates rest on more people."
    )
    if error.cause == regional.OVER_THE_NATION:
        remedy = "Keep the regions' figures within the nation's, or set regional_balance bottom_up."
    return RefusalError(
        f'Scenario "{run["scenario"]}" meets {error.cause} in {run["base_year"] + error.step} '
        f"for region {regions[region]}, {who}, aged {COHORTS[cohort]} on 1 January. {remedy}"
    )


def _unmet(error: regional_targets.UnmetTargetError, run: Run) -> RefusalError:
    limit = "the nation's figures, which hold under top_down, " * (
        run["regional_balance"] == "top_down"
    )
    return RefusalError(
        f'Scenario "{run["scenario"]}" asks for {error.target.parameter} of {error.wanted:,.2f} in '
        f"region {error.target.area} in {run['base_year'] + error.step}, which cannot be met. "
        f"Check it against {limit}the people there are, and the hypotheses of the other regions."
    )
