"""Labelled cells into rows of a dataset table, whatever format they came in."""

import datetime
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import pyarrow as pa
import pyarrow.compute as pc

from cohortes.dataset.schema import COUNTS, TABLES
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.interpreting import model_tables
from cohortes.importers.interpreting.breakdowns import choose_variant
from cohortes.importers.interpreting.coverage import establish_coverage
from cohortes.importers.interpreting.dating import establish_dates
from cohortes.importers.interpreting.inquiry import Inquiry
from cohortes.importers.interpreting.location import establish_location
from cohortes.importers.interpreting.scope import check_size
from cohortes.importers.interpreting.series import establish_series
from cohortes.importers.interpreting.sex_and_age import choose_age_definition, has_one_sex_and_total
from cohortes.importers.interpreting.sources import source_name
from cohortes.importers.interpreting.titles import MORTALITY
from cohortes.importers.interpreting.units import convert_counts, convert_rates
from cohortes.importers.interpreting.values import read_values
from cohortes.importers.options import Options
from cohortes.importers.places.territories import Territories
from cohortes.importers.readers.cells import Cells
from cohortes.importers.shaping import life_tables
from cohortes.importers.shaping.overlaps import drop_overlaps
from cohortes.importers.shaping.tiling import KEY, NATION, Figures
from cohortes.importers.wording.dates import NEW_YEAR, Day
from cohortes.importers.wording.lexicon import means, mention

OF_PEOPLE = (*COUNTS, "net_migration")
_REGIONAL_NETS = (
    "a region's net counts as including moves within the country, "
    "unless the dataset has migration by region beside it"
)


@dataclass(frozen=True)
class Imported:
    """The rows that one published table gives, and how they were arrived at."""

    name: str
    table: str
    series: str
    rows: pa.Table
    understood: list[str]
    left_out: list[str]
    used: set[str] = field(default_factory=set)  # the options that had a say
    adds_up: bool = True  # to the table's own national total, where it has one


def interpret(
    name: str, cells: Cells, options: Options, territories: Territories
) -> list[Imported]:
    """Its observed figures, its projected ones, or both."""
    inquiry = Inquiry(name, cells, options, territories)
    inquiry.apply_choices()
    if model_tables.recognises(cells):
        return [
            _result(inquiry, "model_life_tables", "model_life_tables", model_tables.rows(inquiry))
        ]
    series = establish_series(inquiry)
    is_count = series in OF_PEOPLE
    variant = choose_variant(inquiry)
    establish_coverage(inquiry, series, is_count)
    establish_location(inquiry, series)
    day = establish_dates(inquiry, series == "population", is_count)
    choose_age_definition(inquiry)

    figures, adds_up = _figures(inquiry, series)
    if day != NEW_YEAR:
        _move_to_january(inquiry, figures, day)
    return [
        _result(inquiry, table, own, _labelled(rows, source=source, series=own), adds_up)
        for table, own, rows, source in _parts(inquiry, figures, series, variant)
    ]


def _figures(inquiry: Inquiry, series: str) -> tuple[Figures, bool]:
    """In people or per person, with nobody counted twice; and whether they make its own total."""
    is_count, selection = series in OF_PEOPLE, inquiry.selection
    values = read_values(inquiry, is_count, may_be_negative=series == "net_migration")
    figures = Figures(selection.table(values), inquiry.territories, selection.left_out)
    _check_something_is_left(inquiry, figures)
    if is_count:
        convert_counts(inquiry, figures, series)
        if has_one_sex_and_total(inquiry):
            figures.complete("sex", ("male", "female"))
    if misfit := drop_overlaps(figures, series, is_count):
        inquiry.notes.append(misfit)
    _check_something_is_left(inquiry, figures)
    convert_rates(inquiry, figures)
    check_size(inquiry, figures, series)
    if series == "net_migration" and figures.one("count(*)", f"region != {NATION}"):
        inquiry.notes.append(_REGIONAL_NETS)
    return figures, not misfit


def _parts(
    inquiry: Inquiry, figures: Figures, series: str, variant: str
) -> Iterator[tuple[str, str, pa.Table, str]]:
    """The table, series, rows and source of what was observed, and of what is projected."""
    edition = inquiry.cells.edition or _edition(inquiry, figures, bool(variant))
    observed, projected = ("false", "true") if edition else ("true", "false")
    if inquiry.cells.edition and edition:
        # The stock that a projection starts from belongs to both.
        observed = f"year < {edition + (series == 'population')}"
        projected = f"year >= {edition}"
    is_main = not variant or means(variant, "main_variant")
    has_observed = is_main and figures.one("count(*)", observed)
    if has_observed:
        table, rows = _observed_rows(inquiry, figures, series, observed)
        yield table, table, rows, source_name(inquiry, table, None, "")
    if figures.one("count(*)", f"{projected} and not ({observed} and {bool(has_observed)})"):
        series, rows = _projected_rows(figures, series, projected)
        yield "official_projections", series, rows, source_name(inquiry, series, edition, variant)
    elif not has_observed:
        raise UnreadableError(f"its variant {variant} has no projected years", "Select another")


def _labelled(rows: pa.Table, **columns: str) -> pa.Table:
    for column, text in columns.items():
        rows = rows.append_column(column, pa.repeat(text, rows.num_rows))
    return rows


def _result(
    inquiry: Inquiry, table: str, series: str, rows: pa.Table, adds_up: bool = True
) -> Imported:
    notes, left_out = list(dict.fromkeys(inquiry.notes)), inquiry.selection.left_out
    rows = TABLES[table].arranged(rows)
    return Imported(inquiry.file, table, series, rows, notes, left_out, inquiry.used, adds_up)


def _check_something_is_left(inquiry: Inquiry, figures: Figures) -> None:
    if not figures.one("count(*)"):
        cause = "no figure is left after leaving out " + "; ".join(inquiry.selection.left_out)
        raise UnreadableError(cause, "Check what was selected when it was downloaded")


def _move_to_january(inquiry: Inquiry, figures: Figures, day: Day) -> None:
    figures.interpolate_to_january(day.elapsed)
    if not figures.one("count(*)"):
        cause = f"it counts people on {day}, and has no two years running to put 1 January between"
        remedy = (
            "Download the table for 1 January, or for two years running; or pass --nearest-january"
        )
        raise UnreadableError(cause, remedy)
    inquiry.marks.append("estimate")
    inquiry.notes.append(
        f"it counts people on {day}, so each 1 January is interpolated between two years"
    )


def _edition(inquiry: Inquiry, figures: Figures, has_variants: bool) -> int | None:
    """The year that a projection starts from, or None for observed figures."""
    cells = inquiry.cells
    first, last = figures.one("[min(year), max(year)]")
    constants = [axis.labels[0] for axis in cells.axes if len(axis.labels) == 1]
    said = " ".join([*cells.headings, *inquiry.descriptions, *constants])
    is_named = has_variants or mention(said, "projection") or cells.code.startswith("proj_")
    if not is_named and last <= datetime.date.today().year + 1:
        return None
    span = re.search(r"\b(\d{4}) ?- ?\d{4}\b", said)
    return int(span[1] if span else first)


def _observed_rows(
    inquiry: Inquiry, figures: Figures, series: str, years: str
) -> tuple[str, pa.Table]:
    if series in MORTALITY:
        keys = ["year", "region", "sex"]
        return "life_tables", life_tables.complete_tables(figures, keys, years, inquiry.notes)
    if series not in TABLES:
        cause = f"it holds observed {series}, which a dataset does not take"
        raise UnreadableError(cause, "Import the counts, or the rates by age, behind it")
    return series, figures.rows(f"select {', '.join(KEY)}, value from figures where {years}")


def _projected_rows(figures: Figures, series: str, years: str) -> tuple[str, pa.Table]:
    rows = figures.rows(f"select measure, {', '.join(KEY)}, value from figures where {years}")
    if series == "life_tables":
        series = "qx" if "qx" in rows["measure"].unique().to_pylist() else "death_rates"
        rows = rows.filter(pc.field("measure") == series)
    if series == "internal_migration":
        cause = "it holds projected internal_migration, which a dataset does not take"
        raise UnreadableError(cause, "Import the observed moves")
    return series, rows
