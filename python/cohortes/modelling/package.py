"""The data of a dbt project that installs cohortes, loaded as `cohortes build` loads a dataset."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory

import pyarrow as pa
from duckdb import DuckDBPyConnection as Connection
from duckdb import DuckDBPyRelation

from cohortes.dataset import load_dataset
from cohortes.errors import UserError
from cohortes.warehouse.quoting import literal

_NOTES = pa.schema([("severity", pa.string()), ("message", pa.string())])


def load_inputs(session: Connection, given_inputs: DuckDBPyRelation) -> pa.Table:
    """Replace the rows of the input seeds. The project's tables are the top layer."""
    rows = given_inputs.select("input, seed, given, folders").fetchall()
    seeds = {name: seed for name, seed, _, _ in rows}
    tables = {name: given for name, _, given, _ in rows if given}
    named = json.loads(rows[0][3]) or []
    folders = [named] if isinstance(named, str) else named
    if not tables and not folders:
        return _NOTES.empty_table()

    with TemporaryDirectory() as layer:
        files = {str(Path(layer, f"{name}.parquet")): table for name, table in tables.items()}
        for path, table in files.items():
            session.execute(f"copy (from {table}) to {literal(path)}")

        def in_users_words(message: str) -> str:
            for path, table in files.items():
                message = message.replace(path, table)
            return message.replace(layer, "cohortes_inputs")

        try:
            dataset = load_dataset([*folders, layer] if tables else folders)
        except UserError as error:
            raise UserError(in_users_words(str(error))) from None

    for name, table in dataset.tables.items():
        session.register("loaded", table)
        session.execute(f"create or replace table {seeds[name]} as from loaded")
        session.unregister("loaded")
    notes = [
        {"severity": severity, "message": in_users_words(message)}
        for severity, messages in (("warning", dataset.warnings), ("info", dataset.notes))
        for message in messages
    ]
    _log(notes)
    return pa.Table.from_pylist(notes, _NOTES)


def _log(notes: list[dict[str, str]]) -> None:
    from dbt.adapters.events.logging import AdapterLogger

    logger = AdapterLogger("cohortes")
    for note in notes:
        (logger.warning if note["severity"] == "warning" else logger.info)(note["message"])
