"""Carrying out a plan: copy the warehouse, let dbt bring the copy up to date, then swap it in."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path

from duckdb import DuckDBPyConnection as Connection

from cohortes.building import (
    cache,
    compaction,
    custom,
    failures,
    fingerprints,
    marts,
    plan,
    receipt,
)
from cohortes.building.dbt_run import Run
from cohortes.building.folder import BuildFolder
from cohortes.building.survey import Survey
from cohortes.dataset.files import is_builtin
from cohortes.errors import UserError
from cohortes.lineage import models
from cohortes.warehouse import records, releases, summary


@dataclass(frozen=True)
class Request:
    """What a build was asked for, and when."""

    folders: Sequence[str]
    full_refresh: bool
    keep: str | None
    started: datetime


@dataclass(frozen=True)
class _Outcome:
    """A run of dbt, and what the two databases held."""

    run: Run = field(default_factory=Run)
    seconds: float = 0.0
    was_whole: bool = False
    fitted_before: set[tuple[str, int, str]] | None = None  # None if it could refit nothing
    held_before: set[records.Relation] = field(default_factory=set)
    label: cache.Label | None = None  # of the cache as the run left it


def update(
    folder: BuildFolder, found: Survey, request: Request, run_dbt: Callable[[list[str]], Run]
) -> None:
    wanted, has_work = found.wanted, not found.plan.up_to_date
    with folder.drafting(found.stamp):
        outcome = _refresh(folder, found, request.full_refresh, run_dbt) if has_work else _Outcome()
        with folder.connect(with_work=_needs_cache(found.plan, outcome)) as connection:
            records.prepare(connection)
            refitted = _settle(connection, found.plan, outcome) if has_work else []
            _record(connection, found, outcome, refitted, request)
            is_wasteful, summed_up = compaction.is_wasteful(connection), summary.of(connection)
        if outcome.label:
            cache.leave(folder, outcome.label)
        if is_wasteful:
            compaction.compact(folder.draft)
    receipt.write(folder.warehouse, receipt.Receipt(wanted, summed_up))


def _refresh(
    folder: BuildFolder, found: Survey, full_refresh: bool, run_dbt: Callable[[list[str]], Run]
) -> _Outcome:
    assert found.dataset is not None
    work, wanted, tables = found.plan, found.wanted, found.dataset.tables
    cached = cache.take(folder, wanted.code, discard=full_refresh)
    inputs = plan.inputs_to_load(work, wanted, cached.inputs if cached else {})
    may_refit = bool(work.start_over) or not fingerprints.SCENARIO_INPUTS.issuperset(inputs)
    same_runs = cached and not work.start_over and cached.runs == plan.runs(work, found.published)
    # Refitted years leave deleted rows in the cache, which the next new data clear away.
    with folder.connect(vacuum=may_refit) as connection:
        if work.start_over:
            marts.drop_all(connection)
        if cached is None:
            cache.load_reference(connection)
        readers = models.readers(connection, "input_hypotheses") if same_runs else []
        subjects = cache.edited_subjects(connection, tables["hypotheses"]) if same_runs else None
        cache.load_inputs(connection, {name: tables[name] for name in inputs})
        cache.mark_reusable(connection, work.reusable)
        fitted_before = cache.fitted_years(connection) if may_refit else None
        held_before = marts.present(connection)

    history = cached.history if cached else []
    selection = plan.selection(
        work,
        inputs,
        cache_is_complete=bool(cached),
        history=history,
        readers=readers,
        subjects=subjects,
    )
    started = time.monotonic()
    run = run_dbt([*selection, "--full-refresh"] if full_refresh else selection)
    seconds = time.monotonic() - started
    if not run.succeeded:
        message = failures.explain(run, folder)
        if selection and cached:
            untouched = {name: each for name, each in cached.inputs.items() if name not in inputs}
            cache.leave(folder, cache.Label(wanted.code, untouched))
        kept = f"\n{folder.warehouse} is as it was." if folder.warehouse.exists() else ""
        raise UserError(message + kept)
    if not plan.keeps_history(work, inputs, history):
        history = list(work.stale)
    label = cache.Label(wanted.code, wanted.inputs, plan.runs(work, wanted), history)
    return _Outcome(run, seconds, not selection, fitted_before, held_before, label)


def _needs_cache(work: plan.Plan, outcome: _Outcome) -> bool:
    return outcome.fitted_before is not None or bool(work.changed_models)


def _settle(connection: Connection, work: plan.Plan, outcome: _Outcome) -> list[str]:
    """Record what dbt made, and return which years it refitted."""
    nodes = outcome.run.nodes
    marts.record(connection, nodes.values())
    custom.settle(connection, nodes, outcome.held_before)
    if outcome.was_whole or work.changed_models:
        models.store(connection, nodes.values())
    if outcome.fitted_before is None:
        return []
    refitted = sorted(cache.fitted_years(connection) - outcome.fitted_before)
    return [f"{series} {year}" for series, year, _ in refitted]


def _record(
    connection: Connection,
    found: Survey,
    outcome: _Outcome,
    refitted: list[str],
    request: Request,
) -> None:
    folders, keep, started = request.folders, request.keep, request.started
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
