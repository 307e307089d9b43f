"""`cohortes query`."""

from pathlib import Path

import click

from cohortes.cli.options import warehouse_option


@click.command()
@click.argument("sql", required=False)
@click.option(
    "--file",
    "sql_file",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="Run the SQL in this file.",
)
@click.option("--analysis", metavar="NAME", help="Run one of the ready-made analyses.")
@click.option("--list", "list_analyses", is_flag=True, help="List the analyses, and stop.")
@click.option("--dialect", metavar="NAME", help="Translate from postgres, tsql, mysql, oracle...")
@click.option(
    "--format",
    "output_format",
    type=click.Choice(["table", "csv", "json"]),
    default="table",
    show_default=True,
    help="A table is rounded for reading. CSV and JSON keep every digit.",
)
@warehouse_option
def query(
    sql: str | None,
    sql_file: Path | None,
    analysis: str | None,
    list_analyses: bool,
    dialect: str | None,
    output_format: str,
    warehouse: Path,
) -> None:
    """Run SQL on the warehouse, which is opened read-only.

    \b
    Examples:
      cohortes query "select year, population, tfr from indicators where scenario = 'central'"
      cohortes query "select year, sum(population) from what_if(fertility := 1.1) group by all"
      cohortes query --analysis ageing_peak --format csv
      cohortes query --dialect tsql "select top 3 * from scenarios"
    """
    from cohortes.querying import query as queries

    if list_analyses:
        for name, question in queries.analyses().items():
            click.echo(f"{name:<24}{question}")
        return
    if sum(given is not None for given in (sql, sql_file, analysis)) != 1:
        raise click.UsageError("Give one of SQL, --file and --analysis.")
    if analysis is not None:
        sql = queries.analysis(analysis)
    else:
        sql = queries.read_file(sql_file) if sql_file else sql or ""
        sql = queries.translate(sql, dialect) if dialect else sql
    for line in queries.run(warehouse, sql, output_format):
        print(line)  # click.echo would flush every line
