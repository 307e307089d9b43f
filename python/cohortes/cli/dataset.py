"""`cohortes init` and `cohortes check`."""

from pathlib import Path

import click

_HOW_TO_ADD_FIGURES = """
Fill in the figures at whatever detail you have, or bring downloads in with `cohortes import`:
  population.csv   census,2024,{nation},female,all,30,34,41200
  births.csv       registry,2023,{nation},all,all,0,,8500
  deaths.csv       registry,2023,{nation},male,all,85,,2100
Migration follows from the population of two dates, unless you add net_migration.csv, or
immigration.csv and emigration.csv. With no scenario of yours, a build projects `forecast`."""


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--nation", metavar="CODE", help="Start a dataset for this country, region or town.")
@click.option("--name", metavar="TEXT", help="What to call it.  [default: its code]")
@click.option(
    "--data",
    "folders",
    metavar="DIR",
    multiple=True,
    help="The dataset that the scenarios are for, if it is not in DIR.",
)
@click.option("--figures", is_flag=True, help="Also copy the built-in regions and figures.")
def init(
    folder: Path, nation: str | None, name: str | None, folders: tuple[str, ...], figures: bool
) -> None:
    """Write scenarios to edit, or the empty tables of a new dataset.

    By default they are a copy of the built-in scenarios. For a dataset of another country they
    are empty tables, since those hypotheses do not apply to it.

    \b
    Examples:
      cohortes init mine && cohortes build --data mine
      cohortes init portugal --nation PT --name Portugal
      cohortes init mine --data portugal && cohortes build --data portugal --data mine
    """
    from cohortes.dataset.template import is_another_nation, write_empty, write_template

    if sum(map(bool, (nation, folders, figures))) > 1:
        raise click.UsageError("Give only one of --nation, --data and --figures.")
    if name and not nation:
        raise click.UsageError("--name is the name of a --nation: give its code too.")
    if nation:
        written, parent = write_empty(folder, (nation, name or nation)), "forecast"
    elif not figures and is_another_nation([*folders, *[folder] * folder.is_dir()]):
        written, parent = write_empty(folder), "forecast"
    else:
        written, parent = write_template(folder, figures), "central"

    click.echo(f"Wrote {', '.join(path.name for path in written)} in {folder}.")
    if figures:
        click.echo("The figures are Spain's, in summary: do not lay them over fuller data.")
    if nation:
        click.echo(_HOW_TO_ADD_FIGURES.format(nation=nation))
    layers = " ".join(f"--data {each}" for each in (*folders, folder))
    click.echo(
        "\nTo add a scenario, add a row to each of these:\n"
        f"  scenarios.csv    more_births,{parent},,,,TFR of 1.6 by 2050\n"
        "  hypotheses.csv   more_births,tfr,all,all,2050,1.6\n"
        f"Then run: cohortes build {layers}"
    )


@click.command()
@click.option(
    "--data",
    "folders",
    metavar="DIR",
    multiple=True,
    help="A dataset folder, or `builtin`. Repeat it to lay one folder over another.",
)
def check(folders: tuple[str, ...]) -> None:
    """Validate a dataset without building it, and list what it holds.

    \b
    Examples:
      cohortes check --data mine
      cohortes check --data figures --data mine
    """
    from cohortes.dataset import load_dataset
    from cohortes.dataset.problems import spans

    dataset = load_dataset(folders)
    for warning in dataset.warnings:
        click.echo(f"Warning: {warning}", err=True)
    for note in dataset.notes:
        click.echo(f"Note: {note}", err=True)
    for name, rows in dataset.tables.items():
        if rows.num_rows:
            years = rows["year"].unique().drop_null() if "year" in rows.column_names else []
            period = spans(year.as_py() for year in years) if len(years) else ""
            unit = "row " if rows.num_rows == 1 else "rows"
            click.echo(f"{name:<21}{rows.num_rows:>10,} {unit}  {period}".rstrip())
    click.echo(
        f"A build would project: {_some(dataset.tables['scenarios']['scenario'].to_pylist())}."
    )
    if dataset.uses_builtin_figures:
        click.echo("It uses the built-in summary figures, whose detail is estimated.")
    click.echo("The dataset is valid.")


def _some(names: list[str], shown: int = 12) -> str:
    more = len(names) - shown
    return ", ".join(names[:shown]) + (f" and {more:,} more" if more > 0 else "")
