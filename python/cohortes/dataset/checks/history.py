"""Which years each series covers, and at what detail."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from cohortes.dataset.regions import Regions
from cohortes.dataset.schema import COUNTS, OBSERVED, OPEN_AGE, YEARS


def distinct(rows: pa.Table, *columns: str, nulls: bool = False) -> set[tuple[Any, ...]]:
    found = rows.select(columns).group_by(columns).aggregate([])
    found = found if nulls else found.drop_null()
    return set(zip(*(found[column].to_pylist() for column in columns), strict=True))


class History:
    def __init__(self, tables: dict[str, pa.Table], regions: Regions, unreadable: set[str]) -> None:
        self.tables, self.regions, self.unreadable = tables, regions, unreadable
        self.projections = {name for (name,) in distinct(tables["official_projections"], "source")}
        self.families = distinct(tables["model_life_tables"], "family", "sex")
        self._years: dict[str, set[int]] = defaultdict(set)
        self._regional_years: dict[str, set[int]] = defaultdict(set)
        for name in OBSERVED:
            rows = tables[name]
            if name == "life_tables":
                found = distinct(rows, "year", "region", "sex")
                for year, region, _ in found:
                    if {(year, region, "male"), (year, region, "female")} <= found:
                        scope = self._years if region == regions.nation else self._regional_years
                        if region == regions.nation or region in regions.leaves:
                            scope[name].add(year)
                continue
            self._years[name] = {year for (year,) in distinct(rows, "year")}
            for column in {"region", "destination"}.intersection(rows.column_names):
                self._regional_years[name] |= {
                    year
                    for year, region in distinct(rows, "year", column)
                    if region != regions.nation or len(regions.leaves) == 1
                }
        self.national_nets = self._reaching_the_nation(
            "net_migration", self._years["net_migration"]
        )
        self.stranded = self._drop_years_without_regions()

    def _drop_years_without_regions(self) -> dict[str, set[int]]:
        """A flow is fitted by region only if the next stock is. Returns the years left unusable."""
        first = min(self._regional_years["population"], default=None)
        earlier = [year for year in self._years["population"] if first and year < first]
        stranded = {}
        for name in (*COUNTS[1:], "fertility_rates", "net_migration"):
            since = max(earlier, default=0) if first else YEARS.stop
            early = {year for year in self._regional_years[name] if year < since}
            self._regional_years[name] -= early
            stranded[name] = early - self._reaching_the_nation(name, early)
            self._years[name] -= stranded[name]
        return stranded

    def _reaching_the_nation(self, name: str, years: set[int]) -> set[int]:
        """Of these years, those with a national row, or with counts for every region."""
        if not years:
            return set()
        rows = self.tables[name].filter(pc.field("year").isin(years) & pc.field("_sound"))
        cell = ["year", "source", "sex", "birthplace", "age_from"]
        groups = rows.group_by(cell).aggregate([("region", "distinct")])
        lineages = [set(self.regions.lineage(leaf)) for leaf in self.regions.leaves]

        @cache
        def is_whole(codes: frozenset[str]) -> bool:
            if self.regions.nation in codes or name == "fertility_rates":
                return self.regions.nation in codes
            return all(codes & lineage for lineage in lineages)

        pairs = zip(groups["year"].to_pylist(), groups["region_distinct"].to_pylist(), strict=True)
        return {year for year, codes in pairs if is_whole(frozenset(codes))}

    def years(self, names: Iterable[str], regional: bool = False) -> set[int]:
        """The years in which any of these series has a table, or a table by region."""
        years = self._regional_years if regional else self._years
        return set().union(*(years[name] for name in names))

    def uncounted(self, year: int) -> dict[str, set[int]]:
        """By sex, the ages that no row counts, in a year that has some population."""
        rows = self.tables["population"].filter((pc.field("year") == year) & pc.field("_sound"))
        groups = distinct(rows, "sex", "age_from", "age_to", nulls=True)
        lacking = {sex: set(range(OPEN_AGE + 1)) for sex in ("male", "female") if groups}
        for sex, ages in lacking.items():
            for label, first, last in groups:
                if label in (sex, "all"):
                    ages -= set(range(first, (OPEN_AGE if last is None else last) + 1))
        return {sex: ages for sex, ages in lacking.items() if ages}

    def first_rows_of_years_without_deaths(self) -> list[dict[str, Any]]:
        """The first row of each year in which every row of deaths is 0."""
        rows = self.tables["deaths"]
        others = rows.filter((pc.field("value") != 0) | ~pc.field("_sound"))
        return [
            rows.filter(pc.field("year") == year).slice(0, 1).to_pylist()[0]
            for (year,) in sorted(distinct(rows, "year") - distinct(others, "year"))
        ]

    def first_row_by_birthplace(self, name: str) -> dict[str, Any] | None:
        rows = self.tables[name]
        index = pc.index(pc.not_equal(rows["birthplace"], "all"), True).as_py()
        return None if index < 0 else rows.slice(index, 1).to_pylist()[0]

    @property
    def lacks_birthplace(self) -> bool:
        """Whether there is a population, and it is never split by birthplace."""
        return bool(self._years["population"]) and not self.first_row_by_birthplace("population")
