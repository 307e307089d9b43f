"""Labelled cells into rows of a dataset table, whatever format they came in."""

import re
from dataclasses import dataclass

import pyarrow as pa

from cohortes.dataset.grids import UnreadableError
from cohortes.dataset.schema import COUNTS, TABLES
from cohortes.dataset.words import fold
from cohortes.importers import labels, life_tables, selection, subjects
from cohortes.importers.cells import Axis, Cells
from cohortes.importers.moves import origins_and_destinations
from cohortes.importers.options import Options
from cohortes.importers.roles import assign_roles
from cohortes.importers.selection import Selection
from cohortes.importers.series import choose_measure, choose_series
from cohortes.importers.sources import source_name
from cohortes.importers.territories import Territories
from cohortes.importers.tiling import KEY, NATION, Figures
from cohortes.importers.unstated import only_region, only_year
from cohortes.importers.values import read_values

_MOTHERS_AGES = (15, 49)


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
        self.understood = self.selection.understood
        selection.apply_choices(self.selection, cells.axes, options.select)
        self.title = fold(" ".join(cells.headings))

    def axis(self, role: str) -> Axis | None:
        return next(iter(self.roles[role]), None)

    def run(self) -> Imported:
        if models := life_tables.model_axes(self.cells):
            return self._model_life_tables(*models)
        series = choose_series(
            self.name, self.cells, self.roles, self.selection, self.options.series
        )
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

    def _define_columns(self, series: str) -> None:
        chosen = self.selection
        cohort = self.axis("cohort")
        if cohort and (any(map(labels.is_total, cohort.labels)) or not self.axis("age")):
            self.roles["other"] += self.roles.pop("cohort")
            cohort = None
        for axis in self.roles["other"]:
            if axis not in chosen.settled:
                selection.keep_total(chosen, axis)
        if period := self.axis("period"):
            selection.define_years(chosen, period, is_stock=series == "population")
        else:
            chosen.define(
                "year", None, [self.options.year or only_year(self.cells, chosen)], pa.int32()
            )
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
        default = (
            nation
            if self.roles["territory"]
            else only_region(self.cells, chosen, self.territories, self.options.region)
        )
        selection.define_places(chosen, "region", origins, self.territories, default)
        selection.define_places(chosen, "destination", destinations, self.territories, nation)

    def _figures(self, series: str) -> Figures:
        cells = self.selection.table(
            read_values(self.cells, self.selection, series in COUNTS, self.options.decimal)
        )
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
        choose_measure(self.selection, measure, "life_tables")
        levels = life_tables.define_models(self.selection, family, e0)
        selection.define_sexes(self.selection, self.axis("sex"))
        selection.define_ages(self.selection, self.axis("age"))
        rows = self._rows(self._figures("life_tables"), "life_tables")
        rows = rows.append_column("family", rows["region"])
        rows = rows.append_column("e0", pa.array(levels).take(rows["year"]))
        return self._result("model_life_tables", "model_life_tables", rows)
