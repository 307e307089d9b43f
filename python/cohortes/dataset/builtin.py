"""What is built in, and how it steps aside for a dataset that it does not suit.

Built-in scenarios lie under every dataset of their nation, and a new release may bring more of
them. So one that the user has neither edited nor built on must never stop a build.
"""

from collections import Counter, defaultdict
from copy import deepcopy

import pyarrow as pa
import pyarrow.compute as pc

from cohortes.dataset.checks import check
from cohortes.dataset.folders import read_folder, read_table
from cohortes.dataset.problems import DatasetError, Problem, Problems, quoted, spans
from cohortes.dataset.schema import OBSERVED, SCENARIO_TABLES, TABLES
from cohortes.project import SEEDS_DIR

Tables = dict[str, pa.Table]

# Fewer rows than this may all be round by chance.
_ROWS_OF_A_SUMMARY = 15


def builtin_tables(problems: Problems) -> Tables:
    return read_folder(SEEDS_DIR, problems)


def holds_summary_figures(tables: Tables, builtin: Tables) -> bool:
    """Whether some rounded built-in table is among the figures: itself, or a copy of it.

    Exact tables and estimates tell nothing, since a full dataset may have the very same ones.
    """
    for name in builtin.keys() & set(OBSERVED):
        suspects = tables[name].filter(pc.field("source").isin(builtin[name]["source"].unique()))
        if _rounded_tables(builtin[name]) & _rounded_tables(suspects):
            return True
    return False


def _rounded_tables(rows: pa.Table) -> set[tuple[object, ...]]:
    rows = rows.append_column("is_round", pc.equal(pc.round(rows["value"], -1), rows["value"]))
    measures = [("is_round", "all"), *(("value", of) for of in ("count", "min", "max", "sum"))]
    return {
        tuple(table.values())
        for table in rows.group_by(["source", "year"], use_threads=False)
        .aggregate(measures)
        .to_pylist()
        if table["is_round_all"]
        and table["value_count"] >= _ROWS_OF_A_SUMMARY
        and not table["source"].startswith("estimate_")
    }


def with_copies_as_builtin(tables: Tables, builtin: Tables) -> Tables:
    """The built-in rows in place of unedited copies, so that the checks know them for such."""
    names = [name for family in _untouched_families(tables) for name in family]
    if not names:
        return tables
    edited = _without(names, tables)
    return edited | {
        name: pa.concat_tables(
            [builtin[name].filter(pc.field("scenario").isin(names)), edited[name]]
        )
        for name in SCENARIO_TABLES
        if name in builtin
    }


def without_unreached(tables: Tables, problems: Problems) -> Tables:
    """Less the untouched built-in scenarios that start in a year with no population."""
    stocks = set(tables["population"]["year"].drop_null().unique().to_pylist())
    if not stocks or "population" in problems.unreadable:
        return tables
    base_years = {row["scenario"]: row["base_year"] for row in tables["scenarios"].to_pylist()}
    for family in _untouched_families(tables):
        if (year := base_years[family[0]]) not in stocks:
            problems.notes.append(
                f"{_left_out(family)}: it starts on 1 January {year}, "
                f"and the population is given for {spans(stocks)}."
            )
            tables = _without(family, tables)
    return tables


def warn_of_copies(tables: Tables, problems: Problems) -> None:
    """For a dataset of another nation, to which `init`'s copies of the scenarios do not apply."""
    for family in _untouched_families(tables):
        problems.warnings.append(
            f"The scenario {quoted(family[0])} is an unedited copy of a built-in one, so its "
            "hypotheses are about another country. Give it your own, or delete its rows."
        )


def check_sparing_builtins(tables: Tables, problems: Problems) -> Tables:
    """`check`, leaving out the untouched built-in scenarios that it finds fault with."""
    before = deepcopy(problems)
    checked = check(tables, problems)
    try:
        problems.raise_any()
    except DatasetError as error:
        for family in _untouched_families(tables):
            if causes := _causes(family, tables, error.problems):
                vars(problems).update(vars(before))
                problems.warnings.append(
                    f"{_left_out(family)}: {'; '.join(causes)}. To run it on these figures, "
                    "edit the copy that `cohortes init DIR` writes."
                )
                return check_sparing_builtins(_without(family, tables), problems)
    return checked


def _untouched_families(tables: Tables) -> list[list[str]]:
    """Each built-in scenario with no parent, then its descendants, if all are as they came.

    A copy that `init` wrote and nobody edited is as it came.
    """
    changed = set(tables["schedules"]["scenario"].unique().to_pylist())
    for name in SCENARIO_TABLES:
        seed = read_table(SEEDS_DIR / f"input_{name}.csv", name, Problems())
        ours, theirs = (_contents(rows, name) for rows in (seed, tables[name]))
        changed |= {scenario for scenario, _ in (ours - theirs) + (theirs - ours)}
    children = defaultdict(set)
    for row in tables["scenarios"].select(["scenario", "based_on"]).to_pylist():
        children[row["based_on"]].add(row["scenario"])
    families = [[root] for root in sorted(children[None] - changed)]
    for family in families:
        for parent in family:  # grows as children are found
            family += children.pop(parent, ()) if parent not in changed else ()
    return [family for family in families if changed.isdisjoint(family)]


def _contents(rows: pa.Table, name: str) -> Counter[tuple[str, tuple[object, ...]]]:
    cells = rows.select(TABLES[name].columns).to_pylist()
    return Counter((row["scenario"], tuple(row.values())) for row in cells)


def _causes(family: list[str], tables: Tables, found: list[Problem]) -> list[str]:
    """The causes of the problems that lie in the rows of a family's first scenario."""
    places = {
        (row["_file"], row["_row"])
        for name in SCENARIO_TABLES
        for row in tables[name].filter(pc.field("scenario") == family[0]).to_pylist()
    }
    return [problem.cause for problem in found if (problem.file, problem.row) in places]


def _without(family: list[str], tables: Tables) -> Tables:
    others = ~pc.field("scenario").isin(family)
    return tables | {name: tables[name].filter(others) for name in SCENARIO_TABLES}


def _left_out(family: list[str]) -> str:
    variants = f", with its {len(family) - 1} variants" if len(family) > 1 else ""
    return f"The built-in scenario {quoted(family[0])} is left out{variants}"
