"""Comparing a warehouse with a dataset, which leaves both as they are."""

from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from pathlib import Path

from cohortes import memory
from cohortes.building import custom, fingerprints, plan, receipt
from cohortes.building.fingerprints import Fingerprints
from cohortes.building.plan import Plan
from cohortes.dataset import Dataset, load_dataset
from cohortes.warehouse import file, records


@dataclass(frozen=True)
class Survey:
    plan: Plan
    wanted: Fingerprints
    dataset: Dataset | None  # not loaded when its files are those of the last build
    stamp: list[int]
    published: Fingerprints | None = None


def survey(
    warehouse: Path,
    folders: Sequence[str],
    *,
    full_refresh: bool = False,
    only: Sequence[str] | None = None,
    on_change: Callable[[], object] = lambda: None,
    code: str | None = None,
    findings: Path | None = None,
) -> Survey:
    """`on_change` is called as soon as a change is likely, before the slow part.

    With `only`, the dataset has just those scenarios. `code` is the code's fingerprint, if it is at
    hand, and `findings` a file for what the next survey need not work out again.
    """
    stamp = file.stamp(warehouse)
    code = code or fingerprints.of_code()
    published, reason = _published(warehouse, code, full_refresh)
    files = fingerprints.of_files(folders, only)
    now = (code, files, fingerprints.of_custom_models())
    if published and (published.code, published.files, published.custom_models) == now:
        return Survey(plan.compare(published, published), published, None, stamp, published)

    on_change()
    with memory.kept_in(findings, code + fingerprints.of_readers()) if findings else nullcontext():
        dataset = load_dataset(folders)
        if fingerprints.of_files(folders, only) != files:
            files = "saved while they were read"
        if only is not None:
            dataset = _with_only(dataset, only)
        wanted = fingerprints.of_tables(dataset.tables, code=code, files=files)
    work = plan.compare(published, wanted) if published else plan.everything(wanted, reason)
    return Survey(work, wanted, dataset, stamp, published)


def _published(warehouse: Path, code: str, full_refresh: bool) -> tuple[Fingerprints | None, str]:
    """Those of the results that can be kept, or why none can."""
    if not warehouse.exists():
        return None, "there is no warehouse yet"
    if not full_refresh and (noted := receipt.read(warehouse)) and noted.fingerprints.code == code:
        return noted.fingerprints, ""
    with file.open_results(warehouse) as connection:
        if full_refresh:
            return None, "--full-refresh was given"
        if altered := records.altered_tables(connection):
            return None, f"{', '.join(altered)} changed outside cohortes"
        published = fingerprints.load(connection)
        if custom.any_dropped(connection):
            return replace(published, custom_models={}), ""
        return published, ""


def _with_only(dataset: Dataset, scenarios: Sequence[str]) -> Dataset:
    import pyarrow.compute as pc

    kept = {
        name: rows.filter(pc.field("scenario").isin(scenarios))
        for name, rows in dataset.tables.items()
        if name in fingerprints.SCENARIO_INPUTS
    }
    return replace(dataset, tables=dataset.tables | kept)
