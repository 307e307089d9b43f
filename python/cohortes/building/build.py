"""A build: draft a copy of the warehouse, let dbt bring it up to date, then swap it in."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Self

import duckdb
from duckdb import DuckDBPyConnection as Connection

from cohortes.building import (
    cache,
    compaction,
    custom,
    dbt_run,
    failures,
    fingerprints,
    marts,
    plan,
    receipt,
)
from cohortes.building.folder import BuildFolder
from cohortes.building.progress import Listener
from cohortes.building.survey import Survey, survey
from cohortes.dataset.files import is_builtin
from cohortes.errors import UserError
from cohortes.lineage import models
from cohortes.warehouse import records, releases, summary


@dataclass(frozen=True)
class _Outcome:
    """A run of dbt, and what the two databases held before it."""

    run: dbt_run.Run = field(default_factory=dbt_run.Run)
    seconds: float = 0.0
    was_whole: bool = False
    fitted_before: set[tuple[str, int, str]] = field(default_factory=set)
    held_before: set[records.Relation] = field(default_factory=set)


def build(
    warehouse: Path,
    folders: Sequence[str],
    listener: Listener,
    *,
    full_refresh: bool = False,
    keep: str | None = None,
) -> bool:
    """Bring `warehouse` up to date with the dataset. Return whether the file was replaced."""
    with Builder(warehouse, folders, listener) as builder:
        return builder.build(full_refresh=full_refresh, keep=keep)


class Builder:
    """Builds one warehouse from its folders any number of times, keeping dbt loaded."""

    def __init__(
        self,
        warehouse: Path,
        folders: Sequence[str],
        listener: Listener,
        *,
        workers: int | None = None,
        scheduler: str | None = None,
        only: Sequence[str] | None = None,
    ) -> None:
        """`only` names the scenarios to build, with any that they are based on."""
        if workers and scheduler:
            raise UserError("Give workers for this machine or a scheduler, not both.")
        if workers is not None and workers < 1:
            raise UserError(f"The number of workers is {workers}, and must be 1 or more.")
        self.warehouse, self.folders, self.listener = warehouse, folders, listener
        self._only = only
        self._folder = BuildFolder(warehouse.resolve())
        self._dbt = dbt_run.Dbt(self._folder)
        # They do not change the results, so they reach the models past dbt and the fingerprints.
        choice = {"COHORTES_WORKERS": str(workers or ""), "COHORTES_SCHEDULER": scheduler or ""}
        self._environment = choice if workers or scheduler else {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._dbt.close()

    def warm_up(self) -> None:
        """Have dbt ready for the next build."""
        self._folder.path.mkdir(parents=True, exist_ok=True)
        self._dbt.warm_up((fingerprints.of_code(), fingerprints.of_custom_models()))

    def build(self, *, full_refresh: bool = False, keep: str | None = None) -> bool:
        """Return whether the file was replaced."""
        self.listener.started()
        try:
            with self._folder.locked():
                return self._build(full_refresh, keep)
        except BrokenPipeError:  # about our output, not the disk
            raise
        except (OSError, duckdb.OperationalError, duckdb.FatalException) as error:
            raise UserError(failures.of_files(self._folder, error)) from error

    def _build(self, full_refresh: bool, keep: str | None) -> bool:
        started = datetime.now(UTC)
        found = survey(
            self.warehouse,
            self.folders,
            full_refresh=full_refresh,
            only=self._only,
            on_change=self.warm_up,
        )
        if keep is not None:
            releases.check_name(self.warehouse, keep)
        for warning in found.dataset.warnings if found.dataset else []:
            self.listener.warned(warning)
        for note in found.dataset.notes if found.dataset else []:
            self.listener.noted(note)
        self.listener.planned(found.plan)
        if found.plan.up_to_date and keep is None:
            return False

        folder, wanted, has_work = self._folder, found.wanted, not found.plan.up_to_date
        with folder.drafting(found.stamp):
            outcome = self._refresh(found, full_refresh) if has_work else _Outcome()
            with folder.connect(with_work=has_work) as connection:
                records.prepare(connection)
                refitted = _settle(connection, found.plan, outcome) if has_work else []
                _record(connection, found, outcome, refitted, self.folders, started, keep)
                is_wasteful, summed_up = compaction.is_wasteful(connection), summary.of(connection)
            if has_work:
                runs = plan.runs(found.plan, wanted)
                cache.leave(folder, cache.Label(wanted.code, wanted.inputs, runs))
            if is_wasteful:
                compaction.compact(folder.draft)
        receipt.write(folder.warehouse, receipt.Receipt(wanted, summed_up))
        return True

    def _refresh(self, found: Survey, full_refresh: bool) -> _Outcome:
        assert found.dataset is not None
        folder, work, wanted = self._folder, found.plan, found.wanted
        cached = cache.take(folder, wanted.code, discard=full_refresh)
        inputs = plan.inputs_to_load(work, wanted, cached.inputs if cached else {})
        # Refitted years leave deleted rows in the cache, which the next new data clear away.
        with folder.connect(vacuum=not set(inputs) <= fingerprints.SCENARIO_INPUTS) as connection:
            if work.start_over:
                marts.drop_all(connection)
            if cached is None:
                cache.load_reference(connection)
            cache.load_inputs(connection, {name: found.dataset.tables[name] for name in inputs})
            cache.mark_reusable(connection, work.reusable)
            fitted_before, held_before = cache.fitted_years(connection), marts.present(connection)
            same_runs = (
                cached and not work.start_over and cached.runs == plan.runs(work, found.published)
            )
            readers = models.readers(connection, "input_hypotheses") if same_runs else []

        selection = plan.selection(work, inputs, cache_is_complete=bool(cached), readers=readers)
        options = ["--full-refresh"] if full_refresh else []
        started = time.monotonic()
        run = self._dbt.build([*selection, *options], self._environment, self.listener.progressed)
        seconds = time.monotonic() - started
        if not run.succeeded:
            message = failures.explain(run, folder)
            if selection and cached:
                untouched = {
                    name: each for name, each in cached.inputs.items() if name not in inputs
                }
                cache.leave(folder, cache.Label(wanted.code, untouched))
            kept = f"\n{folder.warehouse} is as it was." if folder.warehouse.exists() else ""
            raise UserError(message + kept)
        for test in run.having("warn"):
            self.listener.warned(f"The data test {test.name} warns of {test.failing_rows:,} rows.")
        return _Outcome(run, seconds, not selection, fitted_before, held_before)


def _settle(connection: Connection, work: plan.Plan, outcome: _Outcome) -> list[str]:
    """Record what dbt made, and return which years it refitted."""
    nodes = outcome.run.nodes
    marts.record(connection, nodes.values())
    custom.settle(connection, nodes, outcome.held_before)
    if outcome.was_whole or work.changed_models:
        models.store(connection, nodes.values())
    refitted = sorted(cache.fitted_years(connection) - outcome.fitted_before)
    return [f"{series} {year}" for series, year, _ in refitted]


def _record(
    connection: Connection,
    found: Survey,
    outcome: _Outcome,
    refitted: list[str],
    folders: Sequence[str],
    started: datetime,
    keep: str | None,
) -> None:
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
        refitted=refitted,
        rebuilt_scenarios=list(found.plan.stale),
        removed_scenarios=found.plan.removed,
        model_seconds={model.name: round(model.seconds, 3) for model in ran},
        tests_passed=len(outcome.run.having("pass")),
        kept_as=keep,
    )
    connection.execute("checkpoint")
