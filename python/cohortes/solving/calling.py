"""Calling the stored macros `what_if` and `what_if_indicators`."""

import re
from collections.abc import Sequence
from typing import Literal

import duckdb
from duckdb import DuckDBPyConnection as Connection

from cohortes.errors import UserError
from cohortes.warehouse.names import unknown
from cohortes.warehouse.quoting import identifier, literal

COMPONENTS = ("fertility", "mortality", "immigration", "emigration")
_ARGUMENTS = ("scenario", *COMPONENTS, "start_year", "full_year", "label")


def what_if(
    connection: Connection,
    macro: Literal["what_if", "what_if_indicators"] = "what_if",
    *,
    columns: Sequence[str] = (),
    **arguments: str | float | None,
) -> duckdb.DuckDBPyRelation:
    """The macro's rows. An argument that is None takes its default."""
    given = {name: value for name, value in arguments.items() if value is not None}
    for name in given:
        if name not in _ARGUMENTS:
            raise UserError(unknown("argument", name, _ARGUMENTS))
    call = ", ".join(f"{name} := {literal(value)}" for name, value in given.items())
    selected = ", ".join(map(identifier, columns)) or "*"
    try:
        rows = connection.sql(f"select {selected} from {macro}({call})").to_arrow_table()
    except duckdb.ConversionException as error:
        raise UserError(f"Factors and years must be numbers.\n{error}") from error
    except duckdb.InvalidInputException as error:
        raise UserError(re.sub(r"^.*?what_if: (.)", lambda m: m[1].upper(), str(error))) from error
    except (duckdb.CatalogException, duckdb.BinderException) as error:
        raise UserError(
            "This needs a warehouse built by the present version of cohortes. "
            f"Run `cohortes build` to bring it up to date.\n{error}"
        ) from error
    return connection.from_arrow(rows)
