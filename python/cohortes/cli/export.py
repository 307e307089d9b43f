"""`cohortes export` and `cohortes publish`: the tables, sent elsewhere."""

from importlib.util import find_spec
from pathlib import Path

import click

from cohortes.cli.options import warehouse_option
from cohortes.errors import UserError

_table_option = click.option(
    "--table",
    "tables",
    multiple=True,
    metavar="NAME",
    help="Only this table or view, such as indicators, bi.population or one of your own. "
    "Can be repeated.",
)


@click.command()
@click.option(
    "--out",
    required=True,
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder to write to. Files of the same names are replaced.",
)
@click.option(
    "--format",
    "file_format",
    type=click.Choice(["parquet", "csv", "xlsx"]),
    default="parquet",
    show_default=True,
)
@_table_option
@click.option(
    "--scenario",
    "scenarios",
    multiple=True,
    metavar="NAME",
    help="Only this scenario, or `observed`. Can be repeated.",
)
@click.option("--file-per-scenario", is_flag=True, help="Write each scenario to its own file.")
@click.option(
    "--whole-persons", is_flag=True, help="Round counts so that they add up to each year's total."
)
@warehouse_option
def export(
    out: Path,
    file_format: str,
    tables: tuple[str, ...],
    scenarios: tuple[str, ...],
    file_per_scenario: bool,
    whole_persons: bool,
    warehouse: Path,
) -> None:
    """Write the tables to files, one for each table.

    \b
    Examples:
      cohortes export --out results
      cohortes export --out results --format xlsx --table indicators --table population
      cohortes export --out results --format csv --scenario central --whole-persons
    """
    from cohortes import exporting

    request = exporting.Request(
        out, file_format, tables, scenarios, file_per_scenario, whole_persons
    )
    for each in exporting.export(warehouse, request):
        note = "" if each.written else ": left out for its size. Ask for it with --table."
        click.echo(f"{each.rows:>11,} rows  {each.path}{note}")


@click.command()
@click.argument("url", metavar="POSTGRES_URL")
@click.option("--schema", default="cohortes", show_default=True, help="The schema to fill.")
@click.option(
    "--lean",
    is_flag=True,
    help="Recommended: only the star for BI tools, without its facts by both region and age.",
)
@click.option("--own", is_flag=True, help="Also the tables and views that you added to the file.")
@_table_option
@warehouse_option
def publish(
    url: str, schema: str, lean: bool, own: bool, tables: tuple[str, ...], warehouse: Path
) -> None:
    """Load the tables into PostgreSQL, for BI tools.

    Without --lean or --table, every table goes, which takes minutes when there are regions.
    It all happens in one transaction. Grants and views on the tables survive the next publish.
    To keep the password off the command line, put it in PGPASSWORD or ~/.pgpass.

    \b
    Examples:
      cohortes publish postgresql://analyst@localhost/statistics --lean
      cohortes publish postgresql://analyst@localhost/statistics --lean --own
      cohortes publish postgresql://analyst@localhost/statistics --schema draft --table indicators
    """
    if not find_spec("psycopg"):
        raise UserError("Publishing needs psycopg. Install it: pip install 'psycopg[binary]'")
    from cohortes import publishing

    def loaded(table: str, rows: int) -> None:
        click.echo(f"{rows:>11,} rows  {table}")

    server = publishing.publish(warehouse, url, schema, tables, loaded, lean=lean, own=own)
    click.echo(f"Published to the schema {schema} of {server}.")


@click.command()
@click.option(
    "--out",
    type=click.Path(dir_okay=False, path_type=Path),
    default="dashboard.zip",
    show_default=True,
    help="The file to write.",
)
@click.option(
    "--postgres",
    metavar="POSTGRES_URL",
    help="Read what `publish` put there, and not the file. Superset asks for the password.",
)
@click.option("--schema", help="The schema that was published to. By default cohortes.")
@warehouse_option
def dashboard(out: Path, postgres: str | None, schema: str | None, warehouse: Path) -> None:
    """Write a dashboard for Apache Superset to import.

    \b
    Examples:
      cohortes dashboard
      cohortes dashboard --postgres postgresql://reader@localhost/statistics
    """
    if schema is not None and postgres is None:
        raise click.UsageError("--schema is a schema of PostgreSQL. Add --postgres.")
    from cohortes.exporting.superset import write_dashboard

    write_dashboard(warehouse, out, postgres, schema or "cohortes")
    click.echo(f"Wrote {out}. In Superset, open Dashboards and import it.")
