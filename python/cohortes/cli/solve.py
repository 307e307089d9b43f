"""`cohortes solve`: how much of one component it takes to reach a target."""

import shlex
from pathlib import Path

import click

from cohortes.cli.options import warehouse_option


@click.command()
@click.option(
    "--vary",
    required=True,
    metavar="COMPONENT",
    help="What to scale: fertility, mortality, immigration or emigration.",
)
@click.option("--indicator", required=True, metavar="NAME", help="A column of `indicators`.")
@click.option("--year", required=True, type=int, help="The year of the target.")
@click.option("--value", required=True, type=float, help="The target, such as 40 or 60e6.")
@click.option(
    "--scenario",
    metavar="NAME",
    help="The scenario to start from. By default `central`, or the only one not based on another.",
)
@click.option("--start-year", type=int, help="The first year that changes. By default the first.")
@click.option("--full-year", type=int, help="The year by which the change has grown to its full.")
@click.option(
    "--write",
    "folder",
    type=click.Path(file_okay=False, path_type=Path),
    help="Write the result as a scenario, in this new dataset folder.",
)
@click.option("--name", help="The name of that scenario. By default the folder's.")
@warehouse_option
def solve(
    vary: str,
    indicator: str,
    year: int,
    value: float,
    scenario: str | None,
    start_year: int | None,
    full_year: int | None,
    folder: Path | None,
    name: str | None,
    warehouse: Path,
) -> None:
    """Find the factor on one component at which the nation reaches a target.

    The other components keep their rates, and immigration its numbers.

    \b
    Examples:
      cohortes solve --vary immigration --indicator old_dependency --year 2050 --value 40
      cohortes solve --vary fertility --indicator population --year 2070 --value 60e6 --write sixty
    """
    if name is not None and folder is None:
        raise click.UsageError("--name is the name of a scenario to write. Add --write FOLDER.")
    from cohortes import solving
    from cohortes.warehouse import file, records

    with file.open_results(warehouse, from_plain_dbt=True) as connection:
        solution = solving.solve(
            connection,
            vary=vary,
            indicator=indicator,
            year=year,
            value=value,
            scenario=scenario,
            start_year=start_year,
            full_year=full_year,
        )
        click.echo(solving.explain(solution))
        if folder is None:
            return
        written = solving.write_scenario(connection, solution, folder, name)
        layers = [*records.last_build(connection).get("data_folders", []), str(folder)]
    command = ["cohortes", "build", *(part for each in layers for part in ("--data", each))]
    if warehouse != Path("cohortes.duckdb"):
        command += ["--warehouse", str(warehouse)]
    click.echo(f"\nWrote the scenario {written!r}. To build it:\n  {shlex.join(command)}")
