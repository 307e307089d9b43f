"""A built warehouse, as DataFrames, figures and files."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection as Connection
    from pandas import DataFrame
    from plotly.graph_objects import Figure

File: TypeAlias = str | os.PathLike[str]
Names: TypeAlias = str | Sequence[str]

DEFAULT_FILE = "cohortes.duckdb"


def open(warehouse: File = DEFAULT_FILE) -> "Warehouse":
    """Open a warehouse that was built before."""
    opened = Warehouse(warehouse)
    opened.connect().close()
    return opened


class Warehouse:
    """It holds no lock between calls, so it shows each new build and stands in nobody's way."""

    def __init__(self, path: File) -> None:
        self.path = Path(path).resolve()

    def __repr__(self) -> str:
        return f"cohortes.open({str(self.path)!r})"

    def __fspath__(self) -> str:
        return str(self.path)

    def connect(self) -> "Connection":
        """A read-only DuckDB connection, for Arrow, Polars and the like. Close it after use."""
        from cohortes.warehouse import file

        return file.open_results(self.path, from_plain_dbt=True)

    def query(
        self, sql: str, parameters: Sequence[Any] | Mapping[str, Any] | None = None
    ) -> "DataFrame":
        """Run SQL, with a list of values for its `?` or a dict for its `$name`."""
        from cohortes.querying import query

        with query.running(self.path, sql, parameters) as result:
            return result.df()

    def analysis(self, name: str) -> "DataFrame":
        """One of the ready-made analyses that `cohortes query --list` names."""
        from cohortes.querying import query

        return self.query(query.analysis(name))

    def tables(self) -> "DataFrame":
        """The name and description of everything that `table` can read."""
        from cohortes.querying import tables

        return self.query(tables.LISTING)

    def table(self, name: str, /, **where: object) -> "DataFrame":
        """A table's rows, in order. Each keyword is a column, with a value or a list of them."""
        from cohortes.querying import tables

        with self.connect() as connection:
            sql, parameters = tables.selecting(connection, name, where)
        return self.query(sql, parameters)

    def what_if(
        self,
        scenario: str | None = None,
        *,
        fertility: float = 1.0,
        mortality: float = 1.0,
        immigration: float = 1.0,
        emigration: float = 1.0,
        start_year: int | None = None,
        full_year: int | None = None,
        label: str | None = None,
        indicators: bool = False,
    ) -> "DataFrame":
        """A scenario projected again with factors on its components, without a build.

        The rows are those of `population`, or with `indicators` those of that table.
        """
        from cohortes import solving

        with self.connect() as connection:
            rows = solving.what_if(
                connection,
                "what_if_indicators" if indicators else "what_if",
                scenario=scenario,
                fertility=fertility,
                mortality=mortality,
                immigration=immigration,
                emigration=emigration,
                start_year=start_year,
                full_year=full_year,
                label=label,
            )
            frame: DataFrame = rows.order(
                "year" if indicators else "year, sex, birthplace, age"
            ).df()
        return frame

    def solve(
        self,
        *,
        vary: Literal["fertility", "mortality", "immigration", "emigration"],
        indicator: str,
        year: int,
        value: float,
        scenario: str | None = None,
        start_year: int | None = None,
        full_year: int | None = None,
    ) -> float:
        """The factor on one component with which an indicator reaches a value in a year."""
        from cohortes import solving

        with self.connect() as connection:
            return solving.solve(
                connection,
                vary=vary,
                indicator=indicator,
                year=year,
                value=value,
                scenario=scenario,
                start_year=start_year,
                full_year=full_year,
            ).factor

    def pyramid(
        self, year: int | None = None, scenario: str | None = None, region: str | None = None
    ) -> "Figure":
        """People by sex and age, by default in the scenario's last year, over its base year's."""
        from cohortes.api import figures

        with self.connect() as connection:
            return figures.pyramid(connection, year, scenario, region)

    def chart(
        self, indicator: str = "population", scenario: Names = (), region: str | None = None
    ) -> "Figure":
        """An indicator through the years, by default in every scenario.

        A scenario that is drawn alone comes with its prediction intervals, if it has any.
        """
        from cohortes.api import figures

        with self.connect() as connection:
            return figures.chart(connection, indicator, _names(scenario), region)

    def report(
        self,
        out: File = "report.html",
        *,
        lang: Literal["en", "es"] = "en",
        scenario: Names = (),
        map: File | None = None,
    ) -> Path:
        """Write the web page of `cohortes report`. `map` is a GeoJSON file of the regions."""
        from cohortes.errors import UserError
        from cohortes.report import page
        from cohortes.warehouse.names import unknown

        if lang not in ("en", "es"):
            raise UserError(unknown("language", lang, ("en", "es")))
        page.write(self.path, Path(out), lang, _names(scenario), Path(map) if map else None)
        return Path(out)

    def export(
        self,
        out: File,
        *,
        format: Literal["parquet", "csv", "xlsx"] = "parquet",
        table: Names = (),
        scenario: Names = (),
        whole_persons: bool = False,
    ) -> list[Path]:
        """Write tables into a folder, as `cohortes export` does, and return the files."""
        import warnings

        from cohortes import exporting
        from cohortes.errors import DataWarning, UserError
        from cohortes.warehouse.names import unknown

        if format not in ("parquet", "csv", "xlsx"):
            raise UserError(unknown("format", format, ("parquet", "csv", "xlsx")))
        request = exporting.Request(
            Path(out), format, _names(table), _names(scenario), whole_persons=whole_persons
        )
        files = list(exporting.export(self.path, request))
        for each in files:
            if not each.written:
                message = f"{each.path} is left out for its size. Ask for it with `table`."
                warnings.warn(message, DataWarning, stacklevel=2)
        return [each.path for each in files if each.written]


def _names(given: Names) -> list[str]:
    return [given] if isinstance(given, str) else list(given)
