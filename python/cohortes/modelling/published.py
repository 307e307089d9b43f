"""The published tables of each year, as the engine takes them."""

from dataclasses import dataclass
from itertools import groupby
from typing import Self

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from cohortes.engine import priors, raking, survival
from cohortes.engine.axes import AGE_AXIS, AGES, BIRTHPLACES, SEXES, Moves
from cohortes.modelling.tables import Axes, profiles_to_array, read, to_array

_DIMENSIONS = ("sex", "birthplace", "age", "region", "destination")


@dataclass(frozen=True)
class Places:
    nation: str
    regions: list[str]

    @classmethod
    def of(cls, areas: DuckDBPyRelation) -> Self:
        rows = read(areas, "first_position").to_pylist()
        nation = next(row["region"] for row in rows if row["level"] == "nation")
        return cls(nation, [row["region"] for row in rows if row["level"] == "region"])


@dataclass(frozen=True)
class Published:
    """One year of one series: its grid, and its tables in the order of fitting."""

    year: int
    axes: Axes
    tables: list[raking.Table]

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(len(labels) for labels in self.axes.values())

    @property
    def open_age(self) -> int:
        return max(table.open_age for table in self.tables)

    @property
    def reaches_the_last_age(self) -> bool:
        """Whether some table has single ages up to the end of the grid."""
        return any((table.first[:, AGE_AXIS] == AGES[-2]).any() for table in self.tables)

    @property
    def has_birthplace(self) -> bool:
        return any(table.splits(1, self.shape) for table in self.tables)

    @property
    def has_ages_within_regions(self) -> bool:
        """Whether a table has enough age groups by region to give each its own pattern."""
        return any(
            table.splits(-2, self.shape) and len(np.unique(table.first[:, AGE_AXIS])) >= 5
            for table in self.tables
        )

    def for_nation(self) -> list[raking.Table]:
        summed = [table.for_nation(self.shape[-2]) for table in self.tables]
        return [table for table in summed if len(table.values)]

    def signature(self) -> bytes:
        """Everything about it that a fit depends on."""
        kinds = [(table.is_rate, table.rank) for table in self.tables]
        arrays = [a.tobytes() for t in self.tables for a in (t.first, t.last, t.values)]
        return b"".join([repr((self.year, self.axes, kinds)).encode(), *arrays])


@dataclass(frozen=True)
class Mortality:
    """What one year says of the nation's death rates: a life table's, or else its deaths."""

    year: int
    evidence: Moves | Published

    def hazards(self, people: Moves, open_age: int) -> Moves:
        if not isinstance(self.evidence, Published):
            return self.evidence
        anywhere = priors.possible_cells("deaths", 1)
        deaths = raking.fit(priors.DEATH_RATES * people, self.evidence.for_nation(), anywhere)
        return survival.fitted_hazards(deaths, people, min(open_age, self.evidence.open_age))

    def signature(self) -> bytes:
        if isinstance(self.evidence, Published):
            return self.evidence.signature()
        return repr(self.year).encode() + self.evidence.tobytes()


def published_years(series: str, source_rows: DuckDBPyRelation, places: Places) -> list[Published]:
    rows = read(source_rows.filter(f"grid = '{series}'"), "year, fit_order, row_id")
    years = []
    for of_year in _split(rows, "year"):
        [first] = of_year.slice(0, 1).to_pylist()
        regions = places.regions if first["is_regional_year"] else [places.nation]
        axes: Axes = {
            "sex": SEXES,
            "birthplace": BIRTHPLACES[: first["birthplaces"]],
            "age": AGES,
            "region": regions,
            "destination": regions if series == "internal_migration" else [places.nation],
        }
        tables = [_to_raking_table(table) for table in _split(of_year, "fit_order")]
        years.append(Published(first["year"], axes, tables))
    return years


def exposures(stocks: DuckDBPyRelation, years: list[Published]) -> dict[int, Moves]:
    """Each year's exposure, on the grid of that year."""
    found: dict[int, Moves] = {}
    for _, of_one_grid in groupby(years, lambda each: each.axes["region"]):
        alike = list(of_one_grid)
        residents = {name: alike[0].axes[name] for name in _DIMENSIONS[:-1]}
        numbers = [each.year for each in alike]
        wanted = stocks.filter(f"year between {numbers[0]} and {numbers[-1]}")
        grid = profiles_to_array(wanted, {**residents, "year": numbers}, "exposure")
        found |= {year: grid[..., [position]] for position, year in enumerate(numbers)}
    return found


def mortality_by_year(
    source_rows: DuckDBPyRelation, life_tables: DuckDBPyRelation | None, places: Places
) -> list[Mortality]:
    deaths = published_years("deaths", source_rows, places)
    evidence: dict[int, Moves | Published] = {
        each.year: each for each in deaths if each.for_nation()
    }
    if life_tables is not None:
        evidence |= published_hazards(life_tables, places)
    return [Mortality(year, evidence[year]) for year in sorted(evidence)]


def published_hazards(life_tables: DuckDBPyRelation, places: Places) -> dict[int, Moves]:
    """The death rates of the years in which the nation has a life table for each sex."""
    rows = read(life_tables.select("year, region, sex, age, qx / (1 - qx * (1 - ax)) as rate"))
    years = sorted(rows["year"].unique().to_pylist())
    axes: Axes = {"year": years, "sex": SEXES, "age": AGES, "region": [places.nation]}
    rates = to_array(rows, axes, "rate", absent=np.nan)[:, :, None, :, :, None]
    return {year: of for year, of in zip(years, rates, strict=True) if np.isfinite(of).all()}


def _split(rows: pa.Table, column: str) -> list[pa.Table]:
    """Rows that are sorted by `column`, in one table for each of its values."""
    _, starts, counts = np.unique(rows[column], return_index=True, return_counts=True)
    return [rows.slice(start, count) for start, count in zip(starts, counts, strict=True)]


def _to_raking_table(rows: pa.Table) -> raking.Table:
    first, last = (
        np.column_stack([rows[f"{end}_{name}"] for name in _DIMENSIONS]).astype(np.int64)
        for end in ("first", "last")
    )
    is_rate, rank = (rows[column][0].as_py() for column in ("is_rate", "rank"))
    return raking.Table(first, last, np.asarray(rows["value"]), is_rate, rank)
