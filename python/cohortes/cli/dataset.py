"""`cohortes init` and `cohortes check`."""

from pathlib import Path

import click


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--figures", is_flag=True, help="Also copy the regions and the summary figures.")
def init(folder: Path, figures: bool) -> None:
    """Write a dataset to edit: the built-in scenarios, hypotheses and settings.

    It runs on the built-in figures, or on any that you put underneath it. With --figures it
    stands alone, as a pattern for another country.

    \b
    Examples:
      cohortes init mine && cohortes build --data mine
      cohortes init mine && cohortes build --data spain --data mine
      cohortes init portugal --figures
    """
    from cohortes.dataset.template import write_template

    written = write_template(folder, figures)
    click.echo(f"Wrote {', '.join(path.name for path in written)} in {folder}.")
    if figures:
        click.echo("The figures are Spain's, in summary: do not lay them over fuller data.")
    click.echo(
        "\nTo add a scenario, add a row to each of these:\n"
        "  scenarios.csv    more_births,central,,,,TFR of 1.6 by 2050\n"
        "  hypotheses.csv   more_births,tfr,all,all,2050,1.6\n"
        f"Then run: cohortes build --data {folder}"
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
      cohortes check --data spain --data mine
    """
    from cohortes.dataset import load_dataset
    from cohortes.dataset.problems import spans

    dataset = load_dataset(folders)
    for warning in dataset.warnings:
        click.echo(f"Warning: {warning}", err=True)
    for name, rows in dataset.tables.items():
        if rows.num_rows:
            years = rows["year"].unique().drop_null() if "year" in rows.column_names else []
            period = spans(year.as_py() for year in years) if len(years) else ""
            click.echo(f"{name:<21}{rows.num_rows:>10,} rows  {period}".rstrip())
    if dataset.uses_builtin_figures:
        click.echo("It uses the built-in summary figures, whose detail is estimated.")
    click.echo("The dataset is valid.")
