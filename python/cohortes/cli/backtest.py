"""`cohortes backtest`."""

import sys
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING

import click

from cohortes.building.progress import Listener
from cohortes.cli.options import data_option

if TYPE_CHECKING:
    from cohortes.building.plan import Plan

_LEGEND = """
error and bias are the mean absolute and the mean error, in percent of the observed figure. in_80
and in_95 are the percent of the starts whose interval held it. A lower interval_score is better.
The starts overlap, so they are less evidence than their number suggests."""


@click.command()
@data_option
@click.option(
    "--scenario",
    default="forecast",
    show_default=True,
    metavar="NAME",
    help="The scenario whose methods are tested.",
)
@click.option(
    "--base-year",
    "base_years",
    type=int,
    multiple=True,
    metavar="YEAR",
    help="A year to start from. Repeat it for several.  [default: up to six, spread over the data]",
)
@click.option(
    "--ahead",
    "years_ahead",
    type=click.IntRange(min=1),
    multiple=True,
    metavar="YEARS",
    help="A distance to score. Repeat it for several.  [default: 1, 5, 10 and 20]",
)
@click.option(
    "--trajectories",
    type=click.IntRange(20, 1_000_000),
    default=500,
    show_default=True,
    help="Trajectories behind each start's intervals.",
)
@click.option("--cases", "each_case", is_flag=True, help="Print every start, not their means.")
@click.option(
    "--format",
    "output_format",
    type=click.Choice(["table", "csv", "json"]),
    default="table",
    show_default=True,
    help="A table is rounded for reading. CSV and JSON keep every digit.",
)
@click.option(
    "--warehouse",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Keep the backtests in this file, for the tables accuracy and error_components.",
)
def backtest(
    folders: tuple[str, ...],
    scenario: str,
    base_years: tuple[int, ...],
    years_ahead: tuple[int, ...],
    trajectories: int,
    each_case: bool,
    output_format: str,
    warehouse: Path | None,
) -> None:
    """Start a scenario from past years, and score it beside constant rates.

    Each start sees only the figures before its base year. Your own warehouse is not touched.

    \b
    Examples:
      cohortes backtest --data spain
      cohortes backtest --data spain --scenario mine --base-year 2010 --base-year 2014 --ahead 10
    """
    from cohortes.backtesting import running, scores
    from cohortes.dataset.problems import spans
    from cohortes.querying import query

    with tempfile.TemporaryDirectory() as scratch:
        warehouse = warehouse or Path(scratch, "backtests.duckdb")
        trials = running.run(
            folders,
            warehouse,
            Path(scratch, "backtest"),
            _Progress(),
            scenario=scenario,
            base_years=base_years,
            years_ahead=years_ahead,
            trajectories=trajectories,
        )
        cases = scores.cases(trials.years_ahead)
        sql = f"{cases} order by all" if each_case else scores.summary(cases)
        lines = list(query.run(warehouse, sql, output_format))
    if output_format == "table":
        click.echo(f"Started from {spans(trials.base_years)}.\n")
    click.echo("\n".join(lines))
    if output_format == "table" and not each_case:
        click.echo(_LEGEND)


class _Progress(Listener):
    """On standard error, so that the scores can be piped."""

    def planned(self, plan: "Plan") -> None:
        click.echo("Projecting from each base year...", err=True)

    def progressed(self, done: int, total: int, name: str) -> None:
        if sys.stderr.isatty():
            line = f"  {done:>3}/{total} models and tests" if done < total else ""
            click.echo(f"\r{line:<40}\r", nl=False, err=True)

    def warned(self, message: str) -> None:
        click.echo(f"Warning: {message}", err=True)
