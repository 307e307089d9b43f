"""Why a dbt run failed, in terms of the user's data where it can be."""

import re
from textwrap import indent

from cohortes.building.dbt_run import NodeResult, Run
from cohortes.building.folder import BuildFolder
from cohortes.building.nodes import Node
from cohortes.querying.formats import as_table
from cohortes.warehouse import file

_REFUSAL = re.compile(r"\[refused\](.*?)\[/refused\]", re.DOTALL)
_DISK_FULL = re.compile(".*(No space left|File too large|quota exceeded|not enough space).*", re.I)
_CUSTOM_MODEL = re.compile(r"models[/\\]custom[/\\]")
_ROWS_SHOWN = 5


def explain(run: Run, folder: BuildFolder) -> str:
    errors = "\n".join(dict.fromkeys(run.errors))
    # Only the first in each error: an SQL error goes on to quote the statement, markers included.
    if refusals := [match[1] for error in run.errors if (match := _REFUSAL.search(error))]:
        return "\n".join(dict.fromkeys(text.replace("\n  ", "\n") for text in refusals))
    if full := _DISK_FULL.search(errors):
        return cannot_write(folder, full[0].strip())
    if file.is_damage(errors):
        return str(file.damaged(folder.warehouse, errors))
    if failed := run.having("fail"):
        return "\n\n".join(_failed_test(test, run.nodes[test.name], folder) for test in failed)
    if _CUSTOM_MODEL.search(errors):
        return f"One of your models in models/custom failed.\n{indent(errors, '  ')}"
    return (
        "dbt failed for a reason that cohortes does not foresee. If `cohortes build "
        f"--full-refresh` fails too, please report it with {folder.log}.\n" + indent(errors, "  ")
    )


def errors_of_files() -> tuple[type[Exception], ...]:
    import duckdb

    return OSError, duckdb.OperationalError, duckdb.FatalException


def of_files(folder: BuildFolder, error: Exception) -> str:
    """Why the warehouse could not be read or written."""
    if file.is_damage(error):
        return str(file.damaged(folder.warehouse, error))
    return cannot_write(folder, error)


def cannot_write(folder: BuildFolder, cause: object) -> str:
    return (
        f"Cannot write in {folder.warehouse.parent}: {cause}\n"
        "A build needs permission to write there, and room for a second copy of the warehouse "
        "and for its cache. Free some space, or name another --warehouse."
    )


def _failed_test(test: NodeResult, node: Node, folder: BuildFolder) -> str:
    with folder.connect() as connection:
        rows = connection.execute(f"from ({node.sql}\n) limit {_ROWS_SHOWN}")
        sample = "\n".join(as_table(rows))
    return (
        f"The data test {test.name} failed. {node.description.strip()}".rstrip()
        + f"\nRows at fault: {test.failing_rows:,}. The first:\n{indent(sample, '  ')}"
    )
