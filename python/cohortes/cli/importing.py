"""`cohortes import` and `cohortes fetch`."""

from pathlib import Path
from typing import Any

import click

from cohortes.errors import UserError
from cohortes.importers.options import Options, with_options

_into = click.option(
    "--into",
    "folder",
    required=True,
    metavar="DIR",
    type=click.Path(path_type=Path, file_okay=False),
    help="The dataset folder to add to. It is made if need be.",
)


@click.command("import")
@click.argument(
    "files", metavar="FILE...", nargs=-1, required=True, type=click.Path(path_type=Path)
)
@_into
@with_options
def import_(files: tuple[Path, ...], folder: Path, **options: Any) -> None:
    """Turn publishers' downloads, or your own tables, into a dataset.

    Reads CSV, Excel, PC-Axis and JSON-stat from INE, Eurostat and the offices that use PxWeb;
    INE's JSON; HMD and HFD text; the UN's World Population Prospects and model life tables; and
    gz, xz or zip of these. An option is needed only where a file does not say something, and the
    message then names it.

    \b
    Examples:
      cohortes import 27153.xlsx 6506.json --into data
      cohortes import 61623.csv --series immigration --into data
      cohortes import interprovincial.xls --origin columns --into data
      cohortes import estat_demo_pjan.tsv --region PT --into portugal
      cohortes build --data builtin --data data
    """
    from cohortes.importers.importing import import_files
    from cohortes.importers.summary import summary

    imports, changed = import_files(files, folder, Options(**options))
    for imported in imports:
        click.echo(summary(imported) + "\n")
    if changed:
        click.echo(f"Wrote {', '.join(map(str, changed))}.")
    else:
        click.echo(f"{folder} already had these figures: nothing changed.")
    _say_what_next(folder)


def _print_list(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        from cohortes.importers.fetching.listing import DEFAULT_LIST

        click.echo(DEFAULT_LIST.read_text(encoding="utf-8"), nl=False)
        context.exit()


@click.command()
@_into
@click.option("--only", metavar="NAME", multiple=True, help="Fetch just this table of the list.")
@click.option(
    "--tables",
    metavar="FILE",
    type=click.Path(path_type=Path),
    help="Your own list, in the form that --list prints.",
)
@click.option(
    "--list",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_print_list,
    help="Print the list of tables, and fetch nothing.",
)
@click.option("--refresh", is_flag=True, help="Download again even what is in the cache.")
@click.option(
    "--timeout",
    default=120.0,
    type=click.FloatRange(0, min_open=True),
    show_default=True,
    help="Seconds to wait for a silent server.",
)
@click.option(
    "--retries", default=3, type=click.IntRange(0, 10), show_default=True, help="For each address."
)
def fetch(
    folder: Path,
    only: tuple[str, ...],
    tables: Path | None,
    refresh: bool,
    timeout: float,
    retries: int,
) -> None:
    """Download and import the tables that a projection of Spain needs.

    Downloads are kept in DIR/downloads with their checksum and date. A table that fails does not
    stop the others, and running the command again fetches only what is lacking.

    \b
    Examples:
      cohortes fetch --into spain && cohortes build --data spain
      cohortes fetch --into spain --only ine_56934 --refresh
    """
    from cohortes.importers.fetching.download import Patience
    from cohortes.importers.fetching.gaps import missing_details
    from cohortes.importers.fetching.listing import DEFAULT_LIST, listed_tables
    from cohortes.importers.fetching.tables import fetch_table
    from cohortes.importers.summary import summary

    wanted = listed_tables(tables or DEFAULT_LIST, only)
    failed = []
    for number, table in enumerate(wanted, start=1):
        click.echo(f"[{number}/{len(wanted)}] {table.name}: {table.description}")
        try:
            imports = fetch_table(table, folder, Patience(timeout, retries), refresh, _progress)
        except UserError as error:
            click.echo(f"  failed: {error}\n", err=True)
            failed.append(table)
            continue
        for imported in imports:
            click.echo(summary(imported) + "\n")
    if missing := missing_details(wanted, folder):
        click.echo("This detail did not arrive, so a build would have to estimate it:")
        click.echo("".join(f"  {detail}\n" for detail in missing), nl=False)
    needed = [table for table in failed if not table.is_optional or only]
    for table in failed:
        mark = "" if table in needed else ", and a build can do without it"
        click.echo(f"{table.name} ({table.description}) did not arrive{mark}.")
    _say_what_next(folder)
    if needed:
        names = ", ".join(table.name for table in needed)
        raise UserError(
            f"{len(needed)} of {len(wanted)} tables failed: {names}. Run the command again, or "
            "download them in a browser and use `cohortes import`."
        )


def _progress(message: str) -> None:
    click.echo(f"  {message}")


def _say_what_next(folder: Path) -> None:
    from cohortes.importers.storing.store import lacking_series, territories_of

    if lacking := lacking_series(folder):
        click.echo(f"A build from {folder} alone still lacks: {'; '.join(lacking)}.")
        if territories_of(folder, None).regions.is_builtin_nation:
            click.echo(f"For Spain, meanwhile: cohortes build --data builtin --data {folder}")
    else:
        click.echo(f"It has every series that a build needs: cohortes build --data {folder}")
