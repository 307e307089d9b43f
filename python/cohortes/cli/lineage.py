"""`cohortes lineage`."""

import textwrap
from pathlib import Path

import click

from cohortes.cli.options import warehouse_option


@click.command()
@click.argument("target", metavar="TABLE.COLUMN")
@click.option("--inputs", "only_inputs", is_flag=True, help="Leave out the models in between.")
@warehouse_option
def lineage(target: str, only_inputs: bool, warehouse: Path) -> None:
    """Trace a column back to the dataset's columns that it is computed from.

    It follows values. Columns that only filter or join rows are not listed.

    \b
    Examples:
      cohortes lineage indicators.tfr
      cohortes lineage life_tables.qx --inputs
    """
    from cohortes.lineage.tracing import trace

    steps = trace(warehouse, target)
    for step in [] if only_inputs else steps:
        if step.kind != "seed":
            click.echo(step.model + (" (Python)" if step.kind == "python" else ""))
            for column, sources in step.sources.items():
                _wrapped(f"{column} <- {', '.join(map('.'.join, sources)) or 'no other column'}")
    seeds = sorted((step for step in steps if step.kind == "seed"), key=lambda step: step.model)
    click.echo(f"Inputs of {target}:" if seeds else f"{target} is computed from no input.")
    for step in seeds:
        _wrapped(f"{step.model}: {', '.join(step.sources)}")


def _wrapped(text: str) -> None:
    click.echo(textwrap.fill(text, 100, initial_indent="  ", subsequent_indent="      "))
