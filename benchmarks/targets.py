"""A result set against a published figure, and tables of them."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import duckdb


@dataclass(frozen=True)
class Check:
    quantity: str
    error: float  # ours less theirs
    unit: str
    target: float
    # What was set from the publisher's own results, if this figure follows from it. Agreement
    # then shows that the fit was done right, and nothing about the method.
    fitted: str = ""

    @property
    def is_met(self) -> bool:
        return abs(self.error) <= self.target


def answer(warehouse: Path, sql: str, *parameters: object) -> list[tuple]:
    with duckdb.connect(str(warehouse), read_only=True) as connection:
        return connection.execute(sql, parameters).fetchall()


def indicator(warehouse: Path, scenario: str, name: str, year: int) -> float:
    sql = f"select {name} from indicators where scenario = ? and year = ?"
    [(value,)] = answer(warehouse, sql, scenario, year)
    return value


def percent_off(warehouse: Path, scenario: str, name: str, year: int, published: float) -> float:
    return 100 * (indicator(warehouse, scenario, name, year) / published - 1)


def worst_year(
    warehouse: Path, scenario: str, source: str, name: str, measure: str = "percent_difference"
) -> float:
    """The largest gap in an indicator, with its sign, over the years that `source` publishes."""
    sql = f"""select arg_max({measure}, abs({measure})) from comparison
        where projection = ? and reference = ? and indicator = ?"""
    [(gap,)] = answer(warehouse, sql, scenario, source, name)
    return gap


def tables(title: str, checks: list[Check]) -> Iterator[str]:
    """Markdown: the independent checks, and apart from them the fitted quantities."""
    for is_fitted in (False, True):
        if rows := [check for check in checks if bool(check.fitted) == is_fitted]:
            kind, more = ("fitted, so no check", " Rests on |") if is_fitted else ("checks", "")
            yield f"| {title}: {kind} | Error | Target | Met |{more}"
            yield "|---|--:|--:|---|" + "---|" * is_fitted
            for check in rows:
                decimals = 3 if check.target < 0.1 else 2
                yield (
                    f"| {check.quantity} | {check.error:+.{decimals}f}{check.unit} "
                    f"| {check.target:g}{check.unit} | {'yes' if check.is_met else '**no**'} |"
                    + f" {check.fitted} |"
                    * is_fitted
                )
            yield ""
