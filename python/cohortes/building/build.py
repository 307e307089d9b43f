"""A build: find out what is stale, and have that brought up to date.

It imports little, since it often finds nothing to do, and else should start dbt as early as it can.
"""

from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Self

from cohortes.building import dbt_run, failures, fingerprints
from cohortes.building.folder import BuildFolder
from cohortes.building.progress import Listener
from cohortes.building.survey import survey
from cohortes.dataset import load_dataset
from cohortes.errors import UserError
from cohortes.warehouse import releases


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

    def warm_up(self, code: str | None = None) -> None:
        """Have dbt ready for the next build. `code` is its fingerprint, if that is at hand."""
        self._folder.path.mkdir(parents=True, exist_ok=True)
        self._dbt.warm_up((code or fingerprints.of_code(), fingerprints.of_custom_models()))

    def read_ahead(self) -> None:
        """Spare the first edit the reading of all the tables, which this process remembers."""
        with suppress(UserError):  # the next build will say it
            fingerprints.of_tables(load_dataset(self.folders).tables, code="", files="")

    def build(self, *, full_refresh: bool = False, keep: str | None = None) -> bool:
        """Return whether the file was replaced."""
        self.listener.started()
        try:
            with self._folder.locked():
                return self._build(full_refresh, keep)
        except BrokenPipeError:  # about our output, not the disk
            raise
        except failures.errors_of_files() as error:
            raise UserError(failures.of_files(self._folder, error)) from error

    def _build(self, full_refresh: bool, keep: str | None) -> bool:
        started, code = datetime.now(UTC), fingerprints.of_code()
        found = survey(
            self.warehouse,
            self.folders,
            full_refresh=full_refresh,
            only=self._only,
            on_change=lambda: self.warm_up(code),
            code=code,
            findings=self._folder.findings,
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

        from cohortes.building.update import Request, update

        update(self._folder, found, Request(self.folders, full_refresh, keep, started), self._run)
        return True

    def _run(self, arguments: list[str]) -> dbt_run.Run:
        run = self._dbt.build(arguments, self._environment, self.listener.progressed)
        for test in run.having("warn") if run.succeeded else []:
            self.listener.warned(f"The data test {test.name} warns of {test.failing_rows:,} rows.")
        return run
