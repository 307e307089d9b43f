"""`cohortes report`."""

from pathlib import Path

import click

from cohortes.cli.options import warehouse_option


@click.command()
@click.option(
    "--out",
    type=click.Path(dir_okay=False, path_type=Path),
    default="report.html",
    show_default=True,
    help="The file to write. One of the same name is replaced.",
)
@click.option(
    "--lang",
    "language",
    type=click.Choice(["en", "es"], case_sensitive=False),
    default="en",
    show_default=True,
    help="The language of the words and the numbers.",
)
@click.option(
    "--scenario",
    "scenarios",
    multiple=True,
    metavar="NAME",
    help="Only this scenario. Can be repeated: the report is about the first.",
)
@click.option(
    "--map",
    "map_file",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="A GeoJSON file with the regions' boundaries, matched by their codes or names.",
)
@warehouse_option
def report(
    out: Path, language: str, scenarios: tuple[str, ...], map_file: Path | None, warehouse: Path
) -> None:
    """Write the results as one web page, which works offline.

    \b
    Examples:
      cohortes report
      cohortes report --lang es --out informe.html
      cohortes report --scenario low --scenario central --out low.html
      cohortes report --map regions.geojson
    """
    from cohortes.report import page

    selection = page.write(warehouse, out, language, scenarios, map_file, _warn)
    if len(selection.drawn) < len(selection.listed):
        click.echo(
            f"The charts show {len(selection.drawn)} of the {len(selection.listed)} scenarios. "
            "Choose others with --scenario."
        )
    megabytes = out.stat().st_size / 1e6
    click.echo(f"Wrote {out.resolve()} ({megabytes:.1f} MB). Open it in a browser.")


def _warn(message: str) -> None:
    click.echo(f"Warning: {message}", err=True)
