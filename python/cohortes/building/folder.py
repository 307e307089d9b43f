"""The build folder beside a warehouse: its lock, the draft, and the swap that publishes it."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import filelock

from cohortes.errors import BusyError
from cohortes.warehouse import file
from cohortes.warehouse.quoting import literal

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection as Connection


@dataclass(frozen=True)
class BuildFolder:
    """Everything here is disposable. It shares the warehouse's disk, so a rename is atomic."""

    warehouse: Path

    @property
    def path(self) -> Path:
        return self.warehouse.parent / ".cohortes" / self.warehouse.name

    @property
    def draft(self) -> Path:
        return self.path / "warehouse.duckdb"

    @property
    def work(self) -> Path:
        return self.path / "work.duckdb"

    @property
    def target(self) -> Path:
        """Where dbt keeps what it has parsed and compiled."""
        return self.path / "target"

    @property
    def findings(self) -> Path:
        """What the last build found out about the dataset's tables."""
        return self.path / "findings.json"

    @property
    def log(self) -> Path:
        return self.path / "dbt.log"

    @contextmanager
    def locked(self) -> Iterator[None]:
        """The operating system holds the lock, so that a killed build leaves none behind."""
        self.path.mkdir(parents=True, exist_ok=True)
        try:
            lock = filelock.FileLock(self.path / "lock").acquire(blocking=False)
        except filelock.Timeout:
            raise BusyError(
                f"Another build of {self.warehouse} is running. "
                "Wait for it to end, or name another file with --warehouse."
            ) from None
        with lock:
            yield

    @contextmanager
    def drafting(self, expected: list[int]) -> Iterator[None]:
        """Give the block a copy of the warehouse, and publish the copy if the block succeeds.

        `expected` is the stamp of the warehouse that the plan was made for.
        """
        try:
            remove_database(self.draft)
            if self.warehouse.exists():
                expected = self._settle(expected)
                shutil.copyfile(self.warehouse, self.draft)
                # A reader's lock keeps out writers, whose changes the swap would lose. Closing
                # any handle on a file drops a process's locks on it, so the copy comes first.
                with file.connect(self.warehouse):
                    yield
            else:
                file.create(self.draft)
                yield
            self._require_unchanged(expected)
            self._swap()
        finally:
            remove_database(self.draft)

    def connect(self, *, with_work: bool = True, vacuum: bool = False) -> Connection:
        """Both databases under the names that dbt knows them by.

        With `vacuum`, one that is written to is rid of its deleted rows. See profiles.yml.
        """
        import duckdb

        connection = duckdb.connect(str(self.draft))
        if not vacuum:
            connection.execute("set max_vacuum_tasks = 0")
        if with_work:
            connection.execute(f"attach {literal(self.work)} as work")
        return connection

    def _settle(self, expected: list[int]) -> list[int]:
        """Fold in what a crashed client left in the log, which must not meet the new file."""
        self._require_unchanged(expected)
        if file.log_of(self.warehouse).exists():
            with file.connect(self.warehouse, read_only=False) as connection:
                connection.execute("checkpoint")
        return file.stamp(self.warehouse)

    def _require_unchanged(self, expected: list[int]) -> None:
        if file.stamp(self.warehouse) != expected:
            raise BusyError(
                f"Another program wrote to {self.warehouse} during the build. "
                "Its changes were kept: build again."
            )

    def _swap(self) -> None:
        # DuckDB ignores a failure to empty the log on closing, as when the disk is full.
        if file.log_of(self.draft).exists():
            raise OSError(f"{self.draft} could not be written in full")
        _sync(self.draft, os.O_RDWR)
        if self.warehouse.exists():
            shutil.copymode(self.warehouse, self.draft)
        else:
            file.log_of(self.warehouse).unlink(missing_ok=True)
        self.draft.replace(self.warehouse)
        if os.name == "posix":
            _sync(self.warehouse.parent, os.O_RDONLY)


def remove_database(path: Path) -> None:
    file.log_of(path).unlink(missing_ok=True)
    path.unlink(missing_ok=True)


def _sync(path: Path, mode: int) -> None:
    descriptor = os.open(path, mode)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
