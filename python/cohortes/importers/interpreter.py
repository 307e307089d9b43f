"""Labelled cells into rows of a dataset table, whatever format they came in."""

import re
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from cohortes.dataset.grids import UnreadableError
from cohortes.dataset.numerals import MISSING, matches, parse_numbers
from cohortes.dataset.problems import quoted
from cohortes.dataset.schema import COUNTS, TABLES
from cohortes.dataset.words import fold
from cohortes.importers import labels, life_tables, selection, subjects
from cohortes.importers.cells import Axis, Cells
from cohortes.importers.moves import origins_and_destinations
from cohortes.importers.options import Options
from cohortes.importers.roles import assign_roles
from cohortes.importers.selection import Selection
from cohortes.importers.sources import source_name
from cohortes.importers.territories import Territories
from cohortes.importers.tiling import KEY, NATION, Figures

_MOTHERS_AGES = (15, 49)
_SETTLE = "Write the numbers one way, or give the decimal mark with --decimal . or --decimal ,"


@dataclass(frozen=True)
class Imported:
    """The rows that one published table gives, and how they were arrived at."""

    name: str
    table: str
    series: str
    rows: pa.Table
    understood: list[str]
    left_out: list[str]


def interpret(name: str, cells: Cells, options: Options, territories: Territories) -> Imported:
    return _Interpreter(name, cells, options, territories).run()


class _Interpreter:
    def __init__(self, name: str, cells: Cells, options: Options, territories: Territories) -> None:
        self.name, self.cells, self.options, self.territories = name, cells, options, territories
        self.roles = assign_roles(cells, territories, options.nationality_as_birthplace)
        self.selection = Selection(cells)
        self.understood: list[str] = []
        self.settled = selection.apply_choices(self.selection, cells.axes, options.select)
        self.title = fold(" ".join(cells.headings))

    def axis(self, role: str) -> Axis | None:
        return next(iter(self.roles[role]), None)

    def run(self) -> Imported:
        if models := life_tables.model_axes(self.cells):
            return self._model_life_tables(*models)
        series = self._series()
        self._define_columns(series)
        figures = self._figures(series)
        self._drop_overlaps(figures, series)
        years = figures.one("list(distinct year)")
        if not years:
            raise self._nothing_left()
        descriptions = [axis.labels[0] for axis in self.cells.axes if len(axis.labels) == 1]
        wording = fold(" ".join([self.title, *descriptions]))
        edition = subjects.projection_edition(wording, self.cells.code, years)
        if series == "life_tables" and edition:
            series = "qx"
            figures.drop("measure != 'qx'", "functions other than qx")
        table = "official_projections" if edition else series
        if table not in TABLES or (edition and series == "internal_migration"):
            cause = f"it holds {'projected' if edition else 'observed'} {series}, "
            remedy = "Import the counts, rates by age or whole life tables behind it"
            raise UnreadableError(cause + "which a dataset does not take", remedy)
        rows = self._rows(figures, series)
        is_proxy = bool(self.roles["proxy"])
        source = source_name(self.name, self.cells, series, edition, is_proxy, self.options.source)
        for column, text in (("source", source), ("series", series)):
            rows = rows.append_column(column, pa.repeat(text, rows.num_rows))
        return self._result(table, series, rows)

    def _result(self, table: str, series: str, rows: pa.Table) -> Imported:
        rows = TABLES[table].arranged(rows)
        return Imported(self.name, table, series, rows, self.understood, self.selection.left_out)

    def _series(self) -> str:
        wanted = self.options.series
        if measure := self.axis("measure"):
            return self._choose_measure(measure, wanted)
        stated = subjects.stated_subject(self.cells)
        if stated and stated[0] != subjects.UNUSABLE:
            if wanted and wanted != stated[0] and not self._may_override(stated[0], wanted):
                cause = f"its title ({quoted(stated[1])}) says {stated[0]}, not {wanted}"
                raise UnreadableError(cause, "Import it without --series")
            wanted = wanted or stated[0]
        if not wanted:
            dates = [labels.period(own) for axis in self.roles["period"] for own in axis.labels]
            is_dated = any(date and date.kind == "january" for date in dates)
            hinted = subjects.hinted_subject(self.cells, self.name.partition(".")[0], is_dated)
            if stated or not hinted:
                has_people = bool(self.roles["sex"] or self.roles["age"])
                raise subjects.unknown_subject(stated, self.cells.axes, has_people)
            wanted = hinted[0]
            self.understood.append(f"the series is told by {hinted[1]}")
        self.selection.define("measure", None, [wanted.replace("life_tables", "qx")], pa.string())
        return wanted

    @staticmethod
    def _may_override(stated: str, wanted: str) -> bool:
        """Titles say `immigration` of arrivals from other provinces too."""
        return wanted == "internal_migration" and stated in ("immigration", "emigration")

    def _choose_measure(self, axis: Axis, wanted: str | None) -> str:
        measures = [subjects.subject(label) for label in axis.labels]
        if axis in self.settled:
            present = set(axis.positions[self.selection.kept].tolist())
            measures = [m if index in present else None for index, m in enumerate(measures)]
        offered = [m for m in dict.fromkeys(measures) if m and m not in ("ax", subjects.UNUSABLE)]
        if "qx" in offered:
            offered = ["life_tables", *offered]
            wanted = wanted or "life_tables"
        series = wanted or (offered[0] if len(offered) == 1 else None)
        if series not in offered:
            cause = f"it holds {', '.join(offered) or 'no series of a dataset'}"
            raise UnreadableError(cause, "Pass --series with the one to import")
        needed = life_tables.MEASURES if series == "life_tables" else (series,)
        self.selection.keep(axis, [measure in needed for measure in measures], "other figures")
        self.selection.define("measure", axis, measures, pa.string())
        return str(series)

    def _define_columns(self, series: str) -> None:
        chosen = self.selection
        cohort = self.axis("cohort")
        if cohort and (any(map(labels.is_total, cohort.labels)) or not self.axis("age")):
            self.roles["other"] += self.roles.pop("cohort")
            cohort = None
        for axis in self.roles["other"]:
            if axis not in self.settled:
                selection.keep_total(chosen, axis)
        if period := self.axis("period"):
            selection.define_years(chosen, period, is_stock=series == "population")
        else:
            chosen.define("year", None, [self._only_year()], pa.int32())
        selection.define_sexes(chosen, self.axis("sex"))
        selection.define_ages(chosen, self.axis("age"))
        selection.define_birthplaces(chosen, self.axis("birthplace"), self.territories.nation_names)
        births = [labels.period(label) for label in cohort.labels] if cohort else [None]
        chosen.define("birth_year", cohort, [born and born.year for born in births], pa.int32())

        origins, destinations = self.roles["territory"], list[Axis]()
        if series == "internal_migration":
            origins, destinations = origins_and_destinations(
                origins, self.title, self.options.origin
            )
        nation = self.territories.regions.nation
        default = nation if self.roles["territory"] else self._only_region()
        selection.define_places(chosen, "region", origins, self.territories, default)
        selection.define_places(chosen, "destination", destinations, self.territories, nation)

    def _only_year(self) -> int:
        years = set(re.findall(r"\b(?:19|20)\d\d\b", " ".join(self.cells.headings[:1])))
        if self.options.year:
            return self.options.year
        if len(years) != 1:
            raise UnreadableError("it does not say which year it is for", "Pass --year")
        self.understood.append("the year is that of its title")
        return int(years.pop())

    def _only_region(self) -> str:
        if self.options.region:
            [place] = self.territories.places([self.options.region])
            if not place:
                remedy = self.territories.regions.remedy_for(self.options.region)
                raise UnreadableError(f"unknown region {quoted(self.options.region)}", remedy)
            return place.code
        pieces = [piece for line in self.cells.headings for piece in re.split(r"[:.] ", line)]
        named = {place for place in self.territories.places(pieces) if place and not place.part}
        below = {place.code for place in named if self.territories.level(place) != "nation"}
        if len(below) == 1:
            self.understood.append("the territory is that of its title")
            return below.pop()
        self.understood.append("it names no territory, so it is the nation's (else pass --region)")
        return self.territories.regions.nation

    def _values(self, is_count: bool) -> NDArray[np.float64]:
        cells, kept = self.cells, self.selection.kept
        decimal = self.options.decimal or cells.decimal
        numbers = parse_numbers(cells.texts, np.full(len(kept), is_count), cells.delimiter, decimal)
        if not is_count and (numbers.decimal or decimal):  # a qx per 1,000 reaches `1.000`
            numbers = parse_numbers(cells.texts, np.ones_like(kept), cells.delimiter, decimal)
        missing = matches(cells.texts, MISSING)
        for bad, cause, remedy in (
            (numbers.unsettled, f"can be read in two ways: {numbers.reason}", _SETTLE),
            (
                ~np.isfinite(numbers.values) & ~missing,
                "is not a number",
                "Correct it, or write `..`",
            ),
            (numbers.values < 0, "is negative", "Import gross figures, not balances"),
        ):
            if (bad & kept).any():
                index = int((bad & kept).argmax())
                cell = f"{quoted(cells.texts[index].as_py())} ({cells.describe(index)})"
                raise UnreadableError(f"{cell} {cause}", remedy)
        if count := int((missing & kept).sum()):
            marks = cells.texts.filter(missing & kept).unique().to_pylist()
            self.selection.left_out.append(
                f"missing figures, which stay unknown ({count:,} cell{'s' * (count > 1)}: "
                f"{selection.listed(marks)})"
            )
        kept &= ~missing
        return numbers.values

    def _figures(self, series: str) -> Figures:
        cells = self.selection.table(self._values(series in COUNTS))
        if not cells.num_rows:
            raise self._nothing_left()
        return Figures(cells, self.territories, self.selection.left_out)

    def _nothing_left(self) -> UnreadableError:
        cause = "no figure is left after leaving out " + "; ".join(self.selection.left_out)
        return UnreadableError(cause, "Check what was selected when it was downloaded")

    def _drop_overlaps(self, figures: Figures, series: str) -> None:
        is_count = series in COUNTS
        figures.close_open_class()
        figures.add_parts(is_count)
        if self.axis("cohort") and is_count and series != "deaths":
            figures.add_cohorts()
        if self.axis("birthplace") and is_count:
            figures.complete_birthplaces()
        if series == "fertility_rates":
            youngest, oldest = _MOTHERS_AGES
            outside = f"age_from < {youngest} or coalesce(age_to, {oldest + 1}) > {oldest}"
            figures.drop(outside, f"rates for all ages, or outside {youngest}-{oldest}")
        if series == "life_expectancy":
            figures.update("age_to = 0", "age_from = 0 and age_to is null")
        if series == "internal_migration":
            figures.drop(f"region = destination and region != {NATION}", "moves within a territory")
        published = figures.grand_totals() if is_count else {}
        figures.drop_totals(prefer_nation=not is_count and series != "fertility_rates")
        if published:
            year = max(published)
            kept = figures.one("sum(value)", f"year = {year}") or 0
            if abs(kept - published[year]) > max(1, 1e-5 * kept):
                self.understood.append(
                    f"its own total for {year} is {published[year]:,.0f}, "
                    f"and the rows kept add up to {kept:,.0f}"
                )

    def _rows(self, figures: Figures, series: str) -> pa.Table:
        units = [axis for axis in self.cells.axes if re.match(r"uni(t|dad)", fold(axis.name))]
        in_use = [axis.labels[axis.positions[self.selection.kept.argmax()]] for axis in units]
        unit = fold(" ".join([self.cells.unit, *in_use]))
        factor = divisor = 1
        if series in COUNTS:
            factor = subjects.count_factor(unit + " miles" * ("(miles" in self.title))
        elif series in ("fertility_rates", "life_tables", "qx"):
            is_rate = "measure in ('qx', 'fertility_rates')"
            peak = "age_from between 20 and 34" if series == "fertility_rates" else "age_from > 59"
            divisor = self.options.per or subjects.rate_divisor(
                f"{unit} {self.title}",
                figures.one("max(value)", is_rate) or 0,
                bool(figures.one("count(*)", peak)),
            )
        if factor > 1:
            self.understood.append("its figures are in thousands")
        if divisor > 1:
            self.understood.append(f"its rates are per {divisor:,}")
        if series == "life_tables":
            return life_tables.life_table_rows(figures, divisor)
        value = "value" if factor == divisor else f"round(value * {factor} / {divisor}, 12)"
        return figures.rows(f"select {', '.join(KEY)}, {value} as value from figures")

    def _model_life_tables(self, family: Axis, e0: Axis) -> Imported:
        measure = self.axis("measure")
        if not measure:
            raise UnreadableError("its model life tables have no qx", "Download the complete ones")
        self._choose_measure(measure, "life_tables")
        levels = life_tables.define_models(self.selection, family, e0)
        selection.define_sexes(self.selection, self.axis("sex"))
        selection.define_ages(self.selection, self.axis("age"))
        rows = self._rows(self._figures("life_tables"), "life_tables")
        rows = rows.append_column("family", rows["region"])
        rows = rows.append_column("e0", pa.array(levels).take(rows["year"]))
        return self._result("model_life_tables", "model_life_tables", rows)
