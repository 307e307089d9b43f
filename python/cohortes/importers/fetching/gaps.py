"""Which of the details that a list is meant to bring are not in the folder."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc

from cohortes.dataset.schema import OBSERVED
from cohortes.importers.fetching.listing import ListedTable
from cohortes.importers.storing.store import stored_figures, territories_of


def missing_details(tables: Sequence[ListedTable], folder: Path) -> list[str]:
    """Each as `emigration by birthplace (ine_69707)`."""
    wanted: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for table in tables:
        for detail in table.gives if table.options.series in OBSERVED else ():
            wanted[str(table.options.series)][detail].append(table.name)
    nation = territories_of(folder, None).regions.nation
    missing = []
    for series, details in wanted.items():
        rows = stored_figures(folder, series)
        missing += [
            f"{series} by {detail} ({', '.join(names)})"
            for detail, names in details.items()
            if not _has(rows, detail, nation)
        ]
    return missing


def _has(rows: pa.Table, detail: str, nation: str) -> bool:
    age = "age" if "age" in rows.column_names else "age_from"
    column, whole = {
        "age": (age, 0),
        "birthplace": ("birthplace", "all"),
        "region": ("region", nation),
    }[detail]
    return column in rows.column_names and bool(pc.any(pc.not_equal(rows[column], whole)).as_py())
