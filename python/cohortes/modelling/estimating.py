"""Estimate the flows that `flow_estimates` lists, from the series that were fitted."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from cohortes.engine import migration, priors, raking
from cohortes.engine.axes import AGE_AXIS, AGES, BIRTHPLACES, FEMALE, SEXES, Moves, ratio
from cohortes.modelling.published import Places, published_hazards, published_years
from cohortes.modelling.tables import Axes, labels_table, profiles_to_array, read

GROSS = ("immigration", "emigration")

_SCHEMA = pa.schema(
    [("flow", pa.string()), ("year", pa.int32())]
    + [(name, pa.string()) for name in ("region", "sex", "birthplace")]
    + [("by_age", pa.list_(pa.float64()))]
)

_Step: TypeAlias = dict[str, Any]  # a row of the plan
_Key: TypeAlias = tuple[str, int, str]  # flow or stock, year, scope


class _History:
    """Stocks and flows by name, year and scope: as fitted, and then as estimated."""

    def __init__(self, places: Places, birthplaces: int) -> None:
        self.places, self.birthplaces = places, BIRTHPLACES[:birthplaces]
        self.fitted: dict[_Key, Moves] = {}
        self.estimated: dict[_Key, Moves] = {}
        self.hazards: dict[int, Moves] = {}
        self.patterns = {scope: migration.AgePattern() for scope in ("nation", "region")}

    def axes(self, scope: str) -> Axes:
        regions = self.places.regions if scope == "region" else [self.places.nation]
        return {"sex": SEXES, "birthplace": self.birthplaces, "age": AGES, "region": regions}

    def load(self, name: str, relation: DuckDBPyRelation, column: str, scope: str) -> None:
        axes = self.axes(scope)
        found = relation.select("year, region").distinct().fetchall()
        if years := sorted(year for year, region in found if region == axes["region"][0]):
            grid = profiles_to_array(relation, {**axes, "year": years}, column)
            for position, year in enumerate(years):
                self.fitted[name, year, scope] = grid[..., position, None]

    def find(self, name: str, year: int, scope: str) -> Moves | None:
        """As estimated or fitted; else at the nation's rates, if those are known."""
        key = (name, year, scope)
        known = self.estimated.get(key, self.fitted.get(key))
        if known is not None:
            return known
        if scope == "region":
            return self.at_national_rates(name, year)
        if name == "deaths" and year in self.hazards:
            return self.hazards[year] * self.fitted["exposure", year, scope]
        return None

    def get(self, name: str, year: int, scope: str) -> Moves:
        found = self.find(name, year, scope)
        return np.zeros(self.fitted["exposure", year, scope].shape) if found is None else found

    def at_national_rates(self, name: str, year: int) -> Moves | None:
        flow = self.find(name, year, "nation")
        if flow is None:
            return None
        people = self.fitted["exposure", year, "region"]
        people = people[FEMALE][None] if name == "births" else people
        groups = people.sum(axis=AGE_AXIS, keepdims=True)
        shares = np.full(people.shape, 1 / people.shape[-2])
        # Each finer weight serves where it is not zero. Immigrants join their group, of any age.
        everybody = groups.sum(axis=(0, 1), keepdims=True)
        for weights in (everybody, groups, people)[: 2 if name == "immigration" else 3]:
            shares = ratio(weights, weights.sum(axis=-2, keepdims=True), shares)
        return flow * shares

    def residual(self, step: _Step) -> migration.Residual | None:
        if not step["is_balanced"]:
            return None
        year, scope = step["year"], step["scope"]
        before, after = step["stock_before"], step["stock_after"]
        net = migration.cohort_residuals(
            self.get("stock", before, scope),
            self.get("stock", after, scope),
            after - before,
            *(self.get(name, year, scope) for name in ("stock", "births", "deaths")),
        )
        return migration.Residual(net, step["stocks_have_ages"], step["stocks_have_birthplace"])


def estimate_flows(
    plan: DuckDBPyRelation,
    source_rows: DuckDBPyRelation,
    areas: DuckDBPyRelation,
    stocks: DuckDBPyRelation,
    life_tables: DuckDBPyRelation,
    fitted: Mapping[str, DuckDBPyRelation],
) -> pa.Table:
    """One row for each estimated age profile."""
    steps = read(plan, "year, scope, grid").to_pylist()
    if not steps:
        return _SCHEMA.empty_table()
    [(birthplaces,)] = source_rows.aggregate("max(birthplaces)").fetchall()
    history = _History(Places.of(areas), birthplaces)
    history.hazards = published_hazards(life_tables, history.places)
    for scope in {"nation", *(step["scope"] for step in steps)}:
        history.load("stock", stocks, "stock_start", scope)
        history.load("exposure", stocks, "exposure", scope)
        for name, relation in fitted.items():
            history.load(name, relation, "by_age", scope)
    nets, moves = (
        {each.year: each for each in published_years(name, source_rows, history.places)}
        for name in ("net_migration", "all_moves")
    )

    by_year: dict[tuple[int, str], dict[str, _Step]] = {}
    for step in steps:
        by_year.setdefault((step["year"], step["scope"]), {})[step["grid"]] = step
    for (year, scope), wanted in by_year.items():
        net = nets.get(year)
        if scope == "nation":
            _estimate_nation(history, next(iter(wanted.values())), net.for_nation() if net else [])
            continue
        tables = net.tables if net and net.shape[-2] > 1 else []
        _estimate_regions(history, year, wanted, tables)
        if step := wanted.get("internal_migration", {}):
            _estimate_moves(history, step, tables, moves[year].tables if year in moves else [])
    return pa.concat_tables([_SCHEMA.empty_table(), *_to_rows(history)])


def _estimate_nation(history: _History, step: _Step, tables: list[raking.Table]) -> None:
    year = step["year"]
    inflow, outflow = (history.fitted.get((name, year, "nation")) for name in GROSS)
    flows = migration.national_flows(
        history.get("exposure", year, "nation"),
        tables,
        history.residual(step),
        (inflow, outflow),
        _turnover(history, year),
        bool(step["by_birthplace"]),
        history.patterns["nation"],
    )
    for name, flow, published in zip(GROSS, flows, (inflow, outflow), strict=True):
        if published is None:
            history.estimated[name, year, "nation"] = flow


def _turnover(history: _History, year: int) -> float:
    """The smaller flow's rate in the last years with a published flow, or else the usual one."""
    years = sorted({past for name, past, _ in history.fitted if name in GROSS and past < year})
    rates = [
        min(history.get(name, past, "nation").sum() for name in GROSS)
        / (history.get("exposure", past, "nation").sum() or np.inf)
        for past in years[-3:]
    ]
    rates = [rate for rate in rates if rate > 0]
    return float(np.mean(rates)) if rates else migration.TURNOVER


def _estimate_regions(
    history: _History, year: int, wanted: Mapping[str, _Step], tables: list[raking.Table]
) -> None:
    for name, step in wanted.items():
        if step["method"] == "life_tables":
            history.estimated[name, year, "nation"] = history.get(name, year, "nation")
        if name != "internal_migration":
            history.estimated[name, year, "region"] = history.get(name, year, "region")
    if not any(wanted[name]["method"] == "net" for name in GROSS if name in wanted):
        return
    inflow, outflow = (history.get(name, year, "region") for name in GROSS)
    published = [(name, year, "nation") in history.fitted for name in GROSS]
    flows = migration.regional_flows(
        (inflow, outflow),
        tables,
        fixed=(GROSS[0] not in wanted, GROSS[1] not in wanted),
        keep_sums=(published[0], published[1]),
    )
    for name, flow, is_published in zip(GROSS, flows, published, strict=True):
        if name in wanted:
            history.estimated[name, year, "region"] = flow
        if not is_published:
            history.estimated[name, year, "nation"] = flow.sum(axis=-2, keepdims=True)


def _estimate_moves(
    history: _History, step: _Step, nets: list[raking.Table], totals: list[raking.Table]
) -> None:
    year = step["year"]
    exposure = history.get("exposure", year, "region")
    total = None
    if totals:
        model = priors.MIGRATION_RATES * exposure.sum(axis=-2, keepdims=True)
        total = raking.fit(model, totals, np.ones(1, dtype=bool))
    inflow, outflow = (history.get(name, year, "region") for name in GROSS)
    tables = nets if step["method"] == "net" else []
    factors = migration.internal_moves(
        exposure,
        inflow - outflow,
        tables,
        history.residual(step),
        total,
        history.patterns["region"],
    )
    for name, cells in factors.items():
        history.estimated[name, year, "region"] = cells
        if name.startswith("internal"):
            history.estimated[name, year, "nation"] = cells.sum(axis=-2, keepdims=True)


def _to_rows(history: _History) -> Iterator[pa.Table]:
    for (flow, year, scope), cells in history.estimated.items():
        labels = {name: labels for name, labels in history.axes(scope).items() if name != "age"}
        columns = labels_table({"flow": [flow], "year": [year], **labels})
        profiles = np.moveaxis(cells, AGE_AXIS, -1).ravel()
        columns["by_age"] = pa.FixedSizeListArray.from_arrays(profiles, len(AGES))
        yield pa.table(columns).select(_SCHEMA.names).cast(_SCHEMA)
