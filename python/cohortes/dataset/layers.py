"""Folders laid over one another, and over the built-in dataset."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc

from cohortes.dataset.builtin import (
    builtin_tables,
    holds_summary_figures,
    warn_of_copies,
    with_copies_as_builtin,
    without_unreached,
)
from cohortes.dataset.files import is_builtin, table_files, table_name
from cohortes.dataset.folders import read_folder
from cohortes.dataset.problems import Problems, Row
from cohortes.dataset.regions import code_key, is_builtin_nation
from cohortes.dataset.schema import OBSERVED, PARAMETERS, SCENARIO_TABLES, TABLES

Layer = dict[str, pa.Table]

# What lies under any dataset of the built-in nation, whoever's figures it has.
_OF_THE_NATION = (*SCENARIO_TABLES, "official_projections")


def stack(folders: Sequence[str | Path], problems: Problems) -> tuple[Layer, bool]:
    """Every table of the dataset, and whether any of its figures are the built-in ones."""
    builtin = builtin_tables(problems)
    layers = []
    for folder in folders:
        if not is_builtin(folder):
            layers.append(_own_layer(Path(folder), problems))

    regions = next(layer["regions"] for layer in [builtin, *layers][::-1] if "regions" in layer)
    if "regions" in problems.unreadable:
        problems.raise_any()
    same_nation = is_builtin_nation(regions.to_pylist())
    brought = problems.unreadable.union(*layers).intersection(OBSERVED)
    with_figures = any(map(is_builtin, folders)) or (same_nation and not brought)
    floor = {
        name: rows
        for name, rows in builtin.items()
        if (same_nation if name in _OF_THE_NATION else with_figures)
    }

    tables = {"regions": regions} | _stack_scenarios([floor, *layers], problems)
    for name in TABLES.keys() - tables.keys():
        tables[name] = TABLES[name].traced_schema.empty_table()
        for layer in [floor, *layers]:
            if name in layer:
                tables[name] = replace_rows(TABLES[name].edition_key, tables[name], layer[name])
    if with_figures:
        tables["sources"] = _own_sources_first(tables, builtin)
    if same_nation:
        tables = with_copies_as_builtin(tables, builtin)
    else:
        warn_of_copies(tables, problems)
    tables = without_unreached(tables, problems)
    return {name: tables[name] for name in TABLES}, holds_summary_figures(tables, builtin)


def _own_layer(folder: Path, problems: Problems) -> Layer:
    layer = read_folder(folder, problems)
    if layer or problems.unreadable:
        return layer
    if any(table_name(path) in SCENARIO_TABLES for path in table_files(folder)):
        problems.notes.append(f"The tables in {folder} have no rows yet.")
    else:
        cause = "the folder holds no table with rows"
        remedy = "Name files as in docs/dataset.md (population.csv, scenarios.csv, ...), or "
        problems.add(str(folder), None, cause, remedy + "bring downloads in with `cohortes import`")
    return layer


def _joined(rows: pa.Table, columns: list[str]) -> pa.Array:
    cells = [rows[column].cast(pa.string()).fill_null("") for column in columns]
    return pc.binary_join_element_wise(*cells, "\x1f")


def replace_rows(key: list[str], lower: pa.Table, upper: pa.Table) -> pa.Table:
    """The upper rows, and the lower ones whose key is not among them."""
    if not lower.num_rows:
        return upper
    replaced = pc.is_in(_joined(lower, key), _joined(upper, key))
    return pa.concat_tables([lower.filter(pc.invert(replaced)), upper])


def _own_sources_first(tables: Layer, builtin: Layer) -> pa.Table:
    """Ranks under which a table laid over the built-in figures holds, unless it has its own."""

    def sources(layer: Layer) -> set[str]:
        named = (layer[name]["source"].drop_null().unique() for name in OBSERVED if name in layer)
        return {source for column in named for source in column.to_pylist()}

    ranks = tables["sources"].to_pylist()
    own = sorted(sources(tables) - sources(builtin) - {row["source"] for row in ranks})
    ranks += [ranks[0] | {"source": source, "rank": 1} for source in own]
    return pa.Table.from_pylist(ranks, TABLES["sources"].traced_schema)


def _stack_scenarios(layers: list[Layer], problems: Problems) -> Layer:
    stacked: dict[str, list[Row]] = {name: [] for name in SCENARIO_TABLES}
    schedules = TABLES["schedules"].traced_schema.empty_table()
    spellings: dict[str, str] = {}
    for layer in layers:
        own = {name: layer[name].to_pylist() if name in layer else [] for name in SCENARIO_TABLES}
        _respell(own, spellings)
        redefined = {row["scenario"] for row in own["scenarios"]}
        orphans = {row["scenario"] for row in own["scenarios"] if not row["based_on"]}
        emptied = orphans.intersection(row["scenario"] for row in stacked["hypotheses"])
        for name in sorted(emptied.difference(row["scenario"] for row in own["hypotheses"])):
            problems.warnings.append(
                f"{own['scenarios'][0]['_file']} redefines {name!r} and gives it no hypotheses, so "
                "it loses those that it had. To keep them, base a new scenario on it."
            )
        for name in SCENARIO_TABLES:
            amending = defaultdict(list)
            for row in own[name]:
                amending[row["scenario"]].append(row)
            stacked[name] = [
                lower
                for lower in stacked[name]
                if lower["scenario"] not in redefined
                and not any(_amends(upper, lower) for upper in amending[lower["scenario"]])
            ] + own[name]
        schedules = schedules.filter(~pc.field("scenario").isin(pa.array(redefined, pa.string())))
        if "schedules" in layer:
            upper = _respelled(layer["schedules"], spellings)
            schedules = replace_rows(TABLES["schedules"].edition_key, schedules, upper)
    return {"schedules": schedules} | {
        name: pa.Table.from_pylist(rows, TABLES[name].traced_schema)
        for name, rows in stacked.items()
    }


def _respell(tables: dict[str, list[dict[str, str]]], spellings: dict[str, str]) -> None:
    """Scenario names match in any letter case, and keep their first spelling."""
    for row in tables["scenarios"]:
        if row["scenario"]:
            spellings.setdefault(row["scenario"].casefold(), row["scenario"])
    for rows in tables.values():
        for row in rows:
            for column in ("scenario", "based_on"):
                if row.get(column):
                    row[column] = spellings.get(row[column].casefold(), row[column])


def _respelled(schedules: pa.Table, spellings: dict[str, str]) -> pa.Table:
    """The same for schedules, which may have too many rows to go through one by one."""
    written = schedules["scenario"].drop_null().unique()
    known = pa.array(
        [spellings.get(name.casefold(), name) for name in written.to_pylist()], pa.string()
    )
    names = known.take(pc.index_in(schedules["scenario"], written))
    return schedules.set_column(schedules.column_names.index("scenario"), "scenario", names)


def _amends(upper: Row, lower: Row) -> bool:
    """Whether a row given for a scenario of a lower layer takes the place of one of its rows."""
    if not (upper["_sound"] and lower["_sound"]):
        return False
    if "setting" in upper:
        return bool(upper["setting"] == lower["setting"])
    if code_key(upper["region"] or "") != code_key(lower["region"] or ""):
        return False
    subjects = {
        PARAMETERS[row["parameter"]]["family" if row["operation"] == "set" else "parameter"]
        for row in (upper, lower)
    }
    covers = all(upper[group] in ("all", lower[group]) for group in ("sex", "birthplace"))
    return upper["operation"] == lower["operation"] and len(subjects) == 1 and covers
