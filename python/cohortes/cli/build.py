"""`cohortes build` and `cohortes status`."""

import sys
import time
from pathlib import Path

import click

from cohortes.building.progress import Console, describe
from cohortes.cli.options import data_option, warehouse_option

_BUILTIN_NOTICE = """\
These results rest on the built-in dataset: rounded summary figures, with the detail by age,
birthplace and province estimated. For the full data, run `cohortes fetch --into DIR`, or
`cohortes import` on tables that you have downloaded, and then `cohortes build --data DIR`."""

_WARNINGS_SHOWN = 5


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
def build(
    folders: tuple[str, ...],
    warehouse: Path,
    full_refresh: bool,
    keep: str | None,
    workers: int | None,
    scheduler: str | None,
) -> None:
    """Project the population, and store the results in the warehouse.

    Only what a change reaches is computed again. The file is replaced in one step, and only
    if every data test passes.

    \b
    Examples:
      cohortes build
      cohortes build --data spain --data my-scenarios --warehouse spain.duckdb
      cohortes build --data spain --keep 2024
    """
    from cohortes.building.build import Builder
    from cohortes.warehouse.summary import summarise

    if workers and scheduler:
        raise click.UsageError("Give --workers for this machine or --scheduler, not both.")

    started = time.monotonic()
    with Builder(warehouse, folders, Console(), workers=workers, scheduler=scheduler) as builder:
        replaced = builder.build(full_refresh=full_refresh, keep=keep)
    summary = summarise(warehouse)

    click.echo(f"\n{summary.headline}\n")
    for warning in summary.warnings[:_WARNINGS_SHOWN]:
        click.echo(f"Warning: {warning}")
    if (more := len(summary.warnings) - _WARNINGS_SHOWN) > 0:
        click.echo(f"{more} more are in the table data_quality, where severity = 'warning'.")
    if summary.warnings:
        click.echo()
    if summary.uses_builtin_figures:
        click.echo(f"{_BUILTIN_NOTICE}\n")
    if keep is not None:
        click.echo(f"Kept as the release {keep}. The table revisions will show what changes.")
    took = f"Built in {time.monotonic() - started:.0f} s. " if replaced else ""
    click.echo(f"{took}The warehouse is {warehouse.resolve()}")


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
    from cohortes.building.survey import survey
    from cohortes.warehouse.summary import history

    last, releases = history(warehouse)
    if last:
        click.echo(
            f"{warehouse}: build {last['build']}, of {last['started_at']:%Y-%m-%d %H:%M} UTC, "
            f"from {', '.join(last['data_folders']) or 'the built-in dataset'}."
        )
    if releases:
        click.echo(f"Releases: {', '.join(releases)}.")
    plan = survey(warehouse, folders or last.get("data_folders", [])).plan
    click.echo("\n".join(describe(plan)))
    if check and not plan.up_to_date:
        sys.exit(3)
