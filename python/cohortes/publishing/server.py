"""Connecting to PostgreSQL, and telling what it refused, without ever showing the password."""

import re
from typing import Any

import psycopg
from psycopg.conninfo import conninfo_to_dict
from psycopg.sql import Literal

from cohortes.errors import UserError

Server = psycopg.Connection[tuple[Any, ...]]

LONGEST_NAME = 63  # bytes; PostgreSQL cuts a longer one short


def connect(url: str) -> Server:
    # libpq quotes what it cannot parse or resolve, and in a mistyped URL that is the password.
    malformed = UserError(
        "That is not a PostgreSQL address. Write postgresql://USER:PASSWORD@HOST:PORT/DATABASE, "
        "with signs such as @, / and % in the password percent-encoded, or leave the password out "
        "and set PGPASSWORD."
    )
    if "://" in url and not re.fullmatch(r"\w+://([^@/]*@)?[^@]*", url):
        raise malformed
    try:
        settings: dict[str, Any] = {"connect_timeout": 15} | conninfo_to_dict(url)
    except (psycopg.Error, UnicodeError):
        raise malformed from None
    if not re.fullmatch(r"[\d,]*", settings.get("port", "")):
        raise malformed
    try:
        return psycopg.connect(**settings | {"client_encoding": "utf8"}, autocommit=True)
    except psycopg.Error as error:
        raise UserError(
            f"Cannot connect to PostgreSQL. Check the address, the user and the password.\n{error}"
        ) from None


def quoted(server: Server, text: str) -> str:
    return Literal(text).as_string(server)


def explain(error: psycopg.Error) -> str:
    remedy = ""
    if isinstance(error, psycopg.errors.InsufficientPrivilege):
        remedy = " Publish as a user who owns the schema, or who may create one."
    elif isinstance(
        error, psycopg.errors.DependentObjectsStillExist | psycopg.errors.FeatureNotSupported
    ):
        remedy = (
            " A view uses a table or column that has changed: drop it, or name another --schema."
        )
    cause = "\n".join(filter(None, [error.diag.message_primary, error.diag.message_detail]))
    return f"PostgreSQL refused, and nothing was changed.{remedy}\n{cause or error}"
