"""A build: draft a copy of the warehouse, let dbt bring it up to date, then swap it in."""

import time
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, Protocol

import duckdb
from duckdb import DuckDBPyConnection as Connection

from cohortes.building import cache, dbt_run, failures, fingerprints, plan
from cohortes.building.folder import BuildFolder
from cohortes.building.plan import Plan
from cohortes.building.survey import Survey, survey
from cohortes.dataset.files import is_builtin
from cohortes.errors import UserError
from cohortes.lineage import models
from cohortes.project import PROJECT_DIR
from cohortes.warehouse import file, records, releases
from cohortes.warehouse.quoting import identifier


class Listener(Protocol):
    def planned(self, plan: Plan) -> None: ...
    def progressed(self, done: int, total: int, name: str) -> None: ...
    def warned(self, message: str) -> None: ...


@dataclass(frozen=True)
class _Outcome:
    run: dbt_run.Run = field(default_factory=dbt_run.Run)
    seconds: float = 0.0
    refitted: list[str] = field(default_factory=list)


def build(
    warehouse: Path,
    folders: Sequence[str],
    listener: Listener,
    *,
    full_refresh: bool = False,
    keep: str | None = None,
) -> bool:
    """Bring `warehouse` up to date with the dataset. Return whether the file was replaced."""
    folder = BuildFolder(warehouse.resolve())
    started = datetime.now(UTC)
    try:
        with folder.locked(), closing(dbt_run.Dbt(folder)) as dbt:
            found = survey(warehouse, folders, full_refresh=full_refresh, on_change=dbt.warm_up)
            if keep is not None:
                releases.check_name(warehouse, keep)
            for warning in found.dataset.warnings if found.dataset else []:
                listener.warned(warning)
            listener.planned(found.plan)
            if found.plan.up_to_date and keep is None:
                return False

            with folder.drafting(found.stamp):
                outcome = _Outcome()
                if not found.plan.up_to_date:
                    outcome = _refresh(dbt, folder, found, listener, full_refresh=full_refresh)
                with file.connect(folder.draft, read_only=False) as connection:
                    _record(connection, found, outcome, folders, started, keep)
            return True
    except BrokenPipeError:  # about our output, not the disk
        raise
    except (OSError, duckdb.OperationalError, duckdb.FatalException) as error:
        raise UserError(failures.cannot_write(folder, error)) from error


def _refresh(
    dbt: dbt_run.Dbt, folder: BuildFolder, found: Survey, listener: Listener, *, full_refresh: bool
) -> _Outcome:
    assert found.dataset is not None
    wanted = found.wanted
    cached = cache.take(folder, wanted.code, discard=full_refresh)
    inputs = plan.inputs_to_load(found.plan, wanted, cached or {})
    with folder.connect() as connection:
        if found.plan.start_over:
            _drop_marts(connection)
        if cached is None:
            cache.load_reference(connection)
        cache.load_inputs(connection, {name: found.dataset.tables[name] for name in inputs})
        cache.mark_reusable(connection, found.plan.reusable)
        fitted_before = cache.fitted_years(connection)

    selection = plan.selection(found.plan, inputs, cache_is_complete=cached is not None)
    started = time.monotonic()
    run = dbt.build(selection, listener.progressed)
    seconds = time.monotonic() - started
    if not run.succeeded:
        message = failures.explain(run, folder)
        if selection and cached:
            untouched = {name: digest for name, digest in cached.items() if name not in inputs}
            cache.leave(folder, wanted.code, untouched)
        kept = f"\n{folder.warehouse} is as it was." if folder.warehouse.exists() else ""
        raise UserError(message + kept)
    for test in run.having("warn"):
        listener.warned(f"The data test {test.name} warns of {test.failing_rows:,} rows.")

    with folder.connect() as connection:
        refitted = sorted(cache.fitted_years(connection) - fitted_before)
        records.prepare(connection)
        if found.plan.start_over:
            manifest = dbt_run.read_manifest(folder)
            records.write_marts(connection, _mart_keys(manifest))
            models.store(connection, manifest)
        else:
            records.write_marts(connection, records.read_marts(connection))
    cache.leave(folder, wanted.code, wanted.inputs)
    return _Outcome(run, seconds, [f"{series} {year}" for series, year, _ in refitted])


def _drop_marts(connection: Connection) -> None:
    """Clear the way for dbt, which would replace an analyst's table that has a mart's name."""
    if file.has_table(connection, "_cohortes", "tables"):
        for name in records.read_marts(connection):
            if file.has_table(connection, "main", name):
                connection.execute(f"drop table {identifier('main', name)}")
    marts = {path.stem for path in (PROJECT_DIR / "models" / "marts").rglob("*.*")}
    present = {name.lower() for (name,) in connection.execute("show tables").fetchall()}
    if taken := sorted(marts & present):
        raise UserError(
            f"This version of cohortes needs names that you have used: {', '.join(taken)}. "
            "Rename those tables or views in the warehouse, and build again."
        )


def _mart_keys(manifest: dict[str, Any]) -> dict[str, list[str]]:
    return {
        node["alias"]: node["config"]["meta"].get("key", [])
        for node in manifest["nodes"].values()
        if node["resource_type"] == "model" and node["database"] == "warehouse"
    }


def _record(
    connection: Connection,
    found: Survey,
    outcome: _Outcome,
    folders: Sequence[str],
    started: datetime,
    keep: str | None,
) -> None:
    records.prepare(connection)
    fingerprints.store(connection, found.wanted)
    if keep is not None:
        releases.keep(connection, keep)
    releases.revise(connection)
    ran = outcome.run.having("success")
    records.add_build(
        connection,
        started_at=started.replace(tzinfo=None),
        seconds=(datetime.now(UTC) - started).total_seconds(),
        dbt_seconds=outcome.seconds,
        data_folders=[each if is_builtin(each) else str(Path(each).resolve()) for each in folders],
        uses_builtin_figures=(
            found.dataset.uses_builtin_figures
            if found.dataset
            else records.last_build(connection).get("uses_builtin_figures")
        ),
        inputs=found.wanted.inputs,
        versions=fingerprints.library_versions(),
        full_refresh_reason=found.plan.start_over,
        changed_inputs=found.plan.changed_inputs,
        refitted=outcome.refitted,
        rebuilt_scenarios=list(found.plan.stale),
        removed_scenarios=found.plan.removed,
        model_seconds={model.name: round(model.seconds, 3) for model in ran},
        tests_passed=len(outcome.run.having("pass")),
        kept_as=keep,
    )
    connection.execute("checkpoint")
