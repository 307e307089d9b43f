"""`cohortes build` and `cohortes status`."""

import sys
from contextlib import suppress
from pathlib import Path
from typing import Any, Literal

import click

import cohortes
from cohortes.cli.options import data_option, warehouse_option


@click.command()
@data_option
@warehouse_option
@click.option("--full-refresh", is_flag=True, help="Rebuild everything, whatever has changed.")
@click.option("--keep", metavar="NAME", help="Keep the results as a release of this name.")
@click.option(
    "--workers",
    type=click.IntRange(min=1),
    metavar="N",
    help="Processes that simulate trajectories.  [default: one for each core]",
)
@click.option("--scheduler", metavar="ADDRESS", help="Simulate them on this Dask cluster instead.")
@click.option("--watch", is_flag=True, help="Build again whenever a file of the dataset is saved.")
@click.option(
    "--report",
    type=click.Path(dir_okay=False, path_type=Path),
    is_flag=False,
    flag_value="report.html",
    metavar="[FILE]",
    help="Write the report after each build, to report.html or to this file.",
)
@click.option(
    "--lang",
    type=click.Choice(["en", "es"], case_sensitive=False),
    help="The language of that report.  [default: en]",
)
def build(
    folders: tuple[str, ...],
    warehouse: Path,
    full_refresh: bool,
    keep: str | None,
    workers: int | None,
    scheduler: str | None,
    watch: bool,
    report: Path | None,
    lang: Literal["en", "es"] | None,
) -> None:
    """Project the population, and store the results in the warehouse.

    Only what a change reaches is computed again. The file is replaced in one step, and only
    if every data test passes.

    \b
    Examples:
      cohortes build
      cohortes build --data spain --data my-scenarios --warehouse spain.duckdb
      cohortes build --data spain --keep 2024
      cohortes build --data mine --watch --report
    """
    if workers and scheduler:
        raise click.UsageError("Give --workers for this machine or --scheduler, not both.")
    if lang and not report:
        raise click.UsageError("--lang is the language of the report: give --report too.")

    def write_report(built: "cohortes.Warehouse") -> None:
        if report:
            click.echo(f"Wrote {built.report(report, lang=lang or 'en').resolve()}")

    options: dict[str, Any] = {
        "full_refresh": full_refresh,
        "keep": keep,
        "workers": workers,
        "scheduler": scheduler,
    }
    if watch:
        with suppress(KeyboardInterrupt):
            cohortes.watch(folders, warehouse, after_build=write_report, **options)
    else:
        write_report(cohortes.build(folders, warehouse, **options))


@click.command()
@data_option
@warehouse_option
@click.option("--check", is_flag=True, help="Exit with status 3 if anything is stale.")
def status(folders: tuple[str, ...], warehouse: Path, check: bool) -> None:
    """Say what a build would compute again, and why.

    Without --data, it looks at the folders that the warehouse was last built from.

    \b
    Examples:
      cohortes status
      cohortes status --data spain --data spain-2025 --warehouse spain.duckdb
    """
    from cohortes.building.progress import describe
    from cohortes.warehouse.summary import history

    last, releases = history(warehouse)
    if last:
        click.echo(
            f"{warehouse}: build {last['build']}, of {last['started_at']:%Y-%m-%d %H:%M} UTC, "
            f"from {', '.join(last['data_folders']) or 'the built-in dataset'}."
        )
    if releases:
        click.echo(f"Releases: {', '.join(releases)}.")
    plan = cohortes.status(folders, warehouse)
    click.echo("\n".join(describe(plan)))
    if check and not plan.up_to_date:
        sys.exit(3)
