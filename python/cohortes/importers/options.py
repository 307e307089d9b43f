"""What the user can tell about a file that does not say it."""

import shlex
from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any, TypeVar

import click

from cohortes.errors import UserError

OBSERVED_SERIES = (
    "population",
    "births",
    "fertility_rates",
    "deaths",
    "death_rates",
    "qx",
    "life_tables",
    "life_expectancy",
    "immigration",
    "emigration",
    "net_migration",
    "internal_migration",
)
SERIES = (*OBSERVED_SERIES, "tfr", "mean_age_childbearing")  # those two only as projections

Command = TypeVar("Command", bound=Callable[..., Any])


@dataclass(frozen=True)
class Options:
    series: str | None = None
    source: str | None = None
    origin: str | None = None
    select: tuple[str, ...] = ()
    region: str | None = None
    year: int | None = None
    per: int | None = None
    decimal: str | None = None
    nationality_as_birthplace: bool = False
    sum: tuple[str, ...] = ()
    date: str | None = None
    nearest_january: bool = False
    unit: int | None = None
    rank: int | None = None

    def given(self) -> set[str]:
        return {field.name for field in fields(self) if getattr(self, field.name) != field.default}


def _option(name: str, metavar: str | None, text: str, **settings: Any) -> Any:
    return click.option(name, metavar=metavar, help=text, **settings)


_OPTIONS = (
    _option("--series", "NAME", ", ".join(SERIES) + ".", type=click.Choice(SERIES)),
    _option("--region", "CODE", "The territory to take. A country's code starts a new dataset."),
    _option("--year", "YEAR", "The year to take.", type=click.IntRange(1000, 3000)),
    _option("--date", "MM-DD", "The day on which a population was counted, such as 12-31."),
    _option("--nearest-january", None, "Let that day stand in for 1 January.", is_flag=True),
    _option("--select", "AXIS=LABEL", "Keep one label of an axis.", multiple=True),
    _option("--sum", "AXIS", "Add up an axis that has no total.", multiple=True),
    _option("--origin", "AXIS", "Where the origins of moves are: rows, columns, ..."),
    _option("--per", "N", "Rates are per 1, or per 1000.", type=click.IntRange(1)),
    _option("--unit", "N", "A count stands for 1 person, or for 1000.", type=click.IntRange(1)),
    _option("--decimal", None, "The decimal mark, if in doubt.", type=click.Choice([".", ","])),
    _option("--nationality-as-birthplace", None, "Let one stand in for the other.", is_flag=True),
    _option("--source", "NAME", "Name to keep it under. Default: the table's own."),
    _option(
        "--rank", "N", "Where tables conflict, the higher holds.", type=click.IntRange(-99, 99)
    ),
)


def with_options(command: Command) -> Command:
    """Give a command a parameter for each field of `Options`."""
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


def parse_options(text: str) -> Options:
    """From words as on the command line."""
    command = click.command(add_help_option=False)(with_options(lambda **_: None))
    try:
        return Options(**command.make_context("options", shlex.split(text)).params)
    except click.ClickException as error:
        raise UserError(error.format_message()) from error
    except ValueError as error:
        raise UserError(f"{error}.") from error
