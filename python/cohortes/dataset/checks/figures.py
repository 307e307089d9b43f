"""Checks on the tables of figures. They are large, so each rule is a query."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import duckdb
import pyarrow as pa
import pyarrow.compute as pc

from cohortes import memory
from cohortes.dataset.checks.history import distinct
from cohortes.dataset.checks.overlaps import overlap_queries
from cohortes.dataset.checks.scenarios import is_builtin_row
from cohortes.dataset.problems import SHOWN_OF_A_KIND, Problems, Row, nearest, quoted
from cohortes.dataset.regions import Regions
from cohortes.dataset.schema import (
    BY_ZONE,
    COUNTS,
    OBSERVED,
    OPEN_AGE,
    PARAMETERS,
    SCENARIO_TABLES,
    TABLES,
)
from cohortes.dataset.scratch import scratch_connection

EARLIEST_OPEN_AGE = 60  # of a life table


class Rule(NamedTuple):
    offenders: str  # a query on `figures`
    cause: str  # formatted with an offending row
    remedy: str


def with_known_regions(name: str, rows: pa.Table, regions: Regions, problems: Problems) -> pa.Table:
    """The rows with each code spelt as in `regions`."""
    if name == "regions" or name in BY_ZONE:
        return rows
    for column in [column for column in ("region", "destination") if column in rows.column_names]:
        written = rows[column].unique().drop_null()
        positions = pc.index_in(rows[column], written)
        codes = pa.array(map(regions.code, written.to_pylist()), pa.string()).take(positions)
        unknown = pc.and_(positions.is_valid(), codes.is_null())
        offenders = rows.filter(unknown)
        firsts = pc.index_in(offenders[column].unique(), offenders[column].combine_chunks())
        shown = offenders.take(firsts[:SHOWN_OF_A_KIND]).to_pylist()
        for row in shown:
            problems.at(
                row, f"unknown {column} {quoted(row[column])}", regions.remedy_for(row[column])
            )
        if shown:
            problems.count_more(shown[-1]["_file"], offenders.num_rows - len(shown))
        for changed, cells in ((column, codes), ("_sound", pc.and_not(rows["_sound"], unknown))):
            rows = rows.set_column(rows.column_names.index(changed), changed, cells)
    return rows


def check_figures(tables: dict[str, pa.Table], regions: Regions, problems: Problems) -> None:
    places = pa.table(
        {"code": list(regions.rows), "lineage": [regions.lineage(code) for code in regions.rows]}
    )
    check_sources(tables, problems)

    def is_sound(name: str, rows: pa.Table) -> bool | None:
        """None for a table with faults, which have to be told each time."""
        with scratch_connection() as connection:
            connection.register("places", places)
            connection.register("figures", rows)
            faults = [_apply(rule, connection, problems) for rule in _rules(name, rows, regions)]
        return None if any(faults) else True

    for name, rows in tables.items():
        if rows.num_rows and name not in ("regions", "sources", "schedules", *SCENARIO_TABLES):
            memory.recalled(f"soundness of {name}", [rows, places], partial(is_sound, name, rows))


def check_sources(tables: dict[str, pa.Table], problems: Problems) -> None:
    """Each rank names one source of the observed series, once."""
    known = {source for name in OBSERVED for (source,) in distinct(tables[name], "source")}
    first_rows: dict[str, Row] = {}
    for row in tables["sources"].filter(pc.field("_sound")).to_pylist():
        source = row["source"]
        if (first := first_rows.setdefault(source, row)) is not row:
            cause = f"it duplicates row {first['_row']}: {quoted(source)} comes twice"
            problems.at(row, cause, "Give each source one rank")
        elif source not in known and not problems.unreadable and not is_builtin_row(row):
            match = nearest(source, known)
            problems.warnings.append(
                f"{row['_file']}, row {row['_row']}: no observed table has "
                f"the source {quoted(source)}, so its rank has no effect."
                + f" Did you mean {match!r}?"
                * bool(match)
            )


def _apply(rule: Rule, connection: duckdb.DuckDBPyConnection, problems: Problems) -> bool:
    offenders = connection.sql(rule.offenders).to_arrow_table()
    if offenders.num_rows:
        offenders = offenders.sort_by([("_file", "ascending"), ("_row", "ascending")])
        shown = offenders[:SHOWN_OF_A_KIND].to_pylist()
        for row in shown:
            problems.at(row, rule.cause.format(**row), rule.remedy, kind=rule.cause)
        problems.count_more(shown[-1]["_file"], offenders.num_rows - len(shown))
    return bool(offenders.num_rows)


def _where(condition: str, cause: str, remedy: str) -> Rule:
    return Rule(f"from figures where {condition}", cause, remedy)


def _rules(name: str, rows: pa.Table, regions: Regions) -> Iterator[Rule]:
    columns = TABLES[name].columns
    if "qx" in columns:
        yield from _life_table_rules([c for c in columns if c not in ("age", "qx", "ax")])
        return
    yield _where(
        "age_to < age_from",
        "age_to ({age_to}) is below age_from ({age_from})",
        "Swap them, or leave age_to empty for an open group",
    )
    figure = columns[-1] if name == "participation_rates" else "value"
    signed = " and not regexp_matches(series, 'net|growth')" * (name == "official_projections")
    if name != "net_migration":
        yield _where(
            f"{figure} < 0{signed}",
            f"{figure} {{{figure}:.15g}} is negative",
            "Correct it, or delete the row if the figure is unknown",
        )
    if name in (*COUNTS, *BY_ZONE, "net_migration"):
        yield _where(
            "abs(value) > 1e11", "value {value:g} is more people than exist", "Check its unit"
        )
    if name == "fertility_rates":
        yield _where(
            "value > 1",
            "a rate of {value:g} is over one birth per woman in a year",
            "Divide rates per 1,000 by 1,000; a total fertility rate is a hypothesis",
        )
        yield _total_fertility_rule()
    if name in ("births", "fertility_rates"):
        yield Rule(
            """select source, year, min(_file) as _file, arg_min(_row, (_file, _row)) as _row
                from figures group by source, year having bool_and(_sound and sex = 'female')""",
            "the table ({source}, {year}) has only the sex female, which here is the child's",
            "Write `all` under sex if the rows are about mothers, or add the rows for boys",
        )
    if name == "life_expectancy":
        yield _where("value = 0 or value > 130", "{value:g} is no life expectancy", "Give years")
    if name == "deaths":
        yield _where(
            "birth_year is not null and _sound and "
            "(age_to is distinct from age_from or year - age_from - birth_year not in (0, 1))",
            "birth_year {birth_year} does not fit a death at age {age_from} in {year}",
            "Give it for single ages only, as year - age or year - age - 1",
        )
    if name == "internal_migration":
        yield _where(
            "region = destination and value > 0 "
            "and region in (select code from places where len(lineage) = 3)",
            "{value:.15g} people move from {region} to itself",
            "Delete the row: only moves between regions count",
        )
    remedy = "Delete the repeat or the subtotal, or give each published table its own source"
    for query in overlap_queries(TABLES[name], rows, regions):
        yield Rule(query, "it duplicates or overlaps row {other_row}", remedy)


def _total_fertility_rule() -> Rule:
    most = PARAMETERS["tfr"]["maximum"]
    table = "source, year, region, sex, birthplace"
    ages = "least(coalesce(age_to, 49), 49) - greatest(age_from, 15) + 1"
    return Rule(  # a rate over 1 has its own rule
        f"""select {table}, min(_file) as _file, arg_min(_row, (_file, _row)) as _row,
                sum(value * greatest({ages}, 0)) as tfr
            from figures where _sound
            group by {table} having round(tfr, 9) > {most} and max(value) <= 1""",
        "the rates of ({source}, {year}, {region}, {sex}, {birthplace}) add up to {tfr:g} children "
        f"per woman over ages 15-49, and the limit is {most}",
        "Give births per woman in one year of age; a total fertility rate is a hypothesis",
    )


def _life_table_rules(key: list[str]) -> Iterator[Rule]:
    table = ", ".join(key)
    label = ", ".join(f"{{{column}}}" for column in key)
    last_age = OPEN_AGE if "family" in key else EARLIEST_OPEN_AGE
    yield _where(
        "qx not between 0 and 1",
        "qx {qx:g} is outside 0..1",
        "Give a probability; divide one per 1,000 by 1,000",
    )
    yield Rule(
        f"""from figures qualify ax < 0
            or if(age < max(age) over (partition by {table}), ax > 1, ax = 0)""",
        "ax {ax:g} is impossible at age {age}",
        "Give the part of the year lived by those who die (0..1); at the open age, the years left",
    )
    if "family" in key:
        yield _where("sex = 'all'", "a model life table has sex all", "Give male and female")
        yield _where("e0 not between 1 and 130", "e0 {e0:g} is no life expectancy", "Give years")
    else:
        yield _where(
            f"qx = 1 and age < {OPEN_AGE} and (age, {table}) not in "
            f"(select (max(age), {table}) from figures group by {table})",
            "qx is 1 at age {age}, so nobody reaches the later ages",
            "End the table at that age, with the years left as its ax, or give deaths instead",
        )
        yield _where(
            f"true qualify age = max(age) over (partition by {table}) "
            f"and age between {EARLIEST_OPEN_AGE} and {OPEN_AGE - 1} and qx < 1",
            "the life table ends at age {age} with a qx of {qx:g}, so it has no open age",
            "Give the last age a qx of 1 and its life expectancy as ax, or add the later ages",
        )
    yield Rule(
        f"""select *, min(_row) over (partition by {table}, age) as other_row
            from figures where _sound qualify _row > other_row""",
        "it duplicates row {other_row}",
        "Keep one row for each age",
    )
    yield Rule(
        f"""select {table}, min(_file) as _file, min(_row) as _row,
                list_min(list_filter(range(greatest(max(age), {last_age}) + 1),
                    lambda x: not list_contains(list(age), x))) as lacking
            from figures where {" and ".join(f"{column} is not null" for column in key)}
            group by {table} having lacking is not null and count(age) = count(*)""",
        f"the life table ({label}) has no age {{lacking}}",
        f"Give every single age from 0 to {last_age} or beyond, or give deaths instead",
    )
