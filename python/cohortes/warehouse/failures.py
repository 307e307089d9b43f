"""Why a dbt run failed, in terms of the user's data where it can be."""

import re
from textwrap import indent
from typing import Any

from cohortes.warehouse import dbt_run
from cohortes.warehouse.dbt_run import NodeResult, Run
from cohortes.warehouse.folder import BuildFolder
from cohortes.warehouse.formats import as_table

_REFUSAL = re.compile(r"\[refused\](.*?)\[/refused\]", re.DOTALL)
_DISK_FULL = re.compile("No space left|File too large|quota exceeded|not enough space", re.I)
_ROWS_SHOWN = 5


def explain(run: Run, folder: BuildFolder) -> str:
    errors = [node for node in run.nodes if node.status == "error"]
    messages = [f"{node.name}: {node.message}" for node in errors] or run.errors

    if refusals := [text for message in messages if (text := refusal_in(message))]:
        return "\n".join(dict.fromkeys(refusals))
    if full := next(
        (line for line in "\n".join(messages).splitlines() if _DISK_FULL.search(line)), None
    ):
        return cannot_write(folder, full.strip())
    if failed := run.having("test", "fail"):
        manifest = dbt_run.read_manifest(folder)
        return "\n\n".join(_failed_test(test, manifest, folder) for test in failed)
    return (
        "dbt failed for a reason that cohortes does not foresee. If `cohortes build "
        f"--full-refresh` fails too, please report it with {dbt_run.log_file(folder)}.\n"
        + indent("\n".join(messages), "  ")
    )


def refusal_in(message: str) -> str | None:
    match = _REFUSAL.search(message)
    return match[1].replace("\n  ", "\n").strip() if match else None  # dbt indents by two


def cannot_write(folder: BuildFolder, cause: object) -> str:
    return (
        f"Cannot write in {folder.warehouse.parent}: {cause}\n"
        "A build needs permission to write there, and room for a second copy of the warehouse "
        "and for its cache. Free some space, or name another --warehouse."
    )


def _failed_test(test: NodeResult, manifest: dict[str, Any], folder: BuildFolder) -> str:
    node = manifest["nodes"][test.unique_id]
    macros = [manifest["macros"][name] for name in node["depends_on"]["macros"]]
    generic = [macro["description"] for macro in macros if macro["name"].startswith("test_")]
    description = node["description"] or " ".join(generic)
    with folder.connect() as connection:
        rows = connection.execute(f"from ({node['compiled_code']}\n) limit {_ROWS_SHOWN}")
        sample = "\n".join(as_table(rows))
    return (
        f"The data test {test.name} failed. {description.strip()}".rstrip()
        + f"\n{test.message}. The first:\n{indent(sample, '  ')}"
    )
