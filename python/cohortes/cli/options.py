"""Options that several commands share."""

from pathlib import Path

import click

warehouse_option = click.option(
    "--warehouse",
    type=click.Path(dir_okay=False, path_type=Path),
    default="cohortes.duckdb",
    show_default=True,
    help="The warehouse file.",
)

data_option = click.option(
    "--data",
    "folders",
    multiple=True,
    metavar="DIR",
    help="A dataset folder, or `builtin`. Repeat it to lay one folder over another.",
)
