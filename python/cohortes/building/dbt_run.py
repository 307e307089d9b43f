"""Running `dbt build` on a build folder, and following its messages."""

import json
import os
import subprocess
import sys
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TextIO

from cohortes.building import parse_cache
from cohortes.building.folder import BuildFolder
from cohortes.building.nodes import Node

# Called with the number of finished nodes, their total, and the name of the latest.
Progress = Callable[[int, int, str], None]

_DEFAULTS = {
    # The matrices are small, and OpenBLAS's idle threads spin on the cores that DuckDB needs.
    "OPENBLAS_NUM_THREADS": "1",
    # A virtual machine can take longer to find huge pages for an array than we take to fill it.
    "NUMPY_MADVISE_HUGEPAGE": "0",
}
_ALL_MEMORY = {"COHORTES_DUCKDB_MEMORY": "80%"}
_LEFT_OUT = [
    *("--exclude-resource-type", "seed", "--exclude-resource-type", "unit_test"),
    *("--exclude", "config.materialized:ephemeral"),  # their readers compile them
    # Or dbt would also leave out every data test that reads an excluded model.
    *("--indirect-selection", "empty"),
]


@dataclass(frozen=True)
class NodeResult:
    name: str
    status: str  # of a model, success or error; of a test, pass, warn, fail or error
    failing_rows: int
    seconds: float


@dataclass
class Run:
    succeeded: bool = False
    results: list[NodeResult] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    nodes: dict[str, Node] = field(default_factory=dict)  # of the whole project

    def having(self, status: str) -> list[NodeResult]:
        return [result for result in self.results if result.status == status]


class Dbt:
    """dbt's process. It is apart from ours so that a crash or a kill cannot harm the warehouse."""

    def __init__(self, folder: BuildFolder) -> None:
        self._folder = folder
        self._process: subprocess.Popen[str] | None = None
        self._project: object = None
        self._has_run = False
        self._has_all_memory = False

    def warm_up(self, project: object) -> None:
        """Let dbt load and parse while we do other things. It opens no database.

        `project` stands for the state of the code. A process that loaded another is replaced.
        """
        if self._process and (project != self._project or self._process.poll() is not None):
            self.close()
        if self._process is None:
            parse_cache.fetch(self._folder.target, project)
            # A user's settings for other dbt projects must not steer this one.
            ours = {key: text for key, text in os.environ.items() if not key.startswith("DBT_")}
            ours |= _ALL_MEMORY if self._has_all_memory else {}
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-X", "utf8", "-m", "cohortes.building.dbt_process"],
                cwd=self._folder.path,
                env=_DEFAULTS | ours | {"PYTHONIOENCODING": "utf-8"},
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                encoding="utf-8",
                errors="replace",
            )
            self._project = project
        elif self._has_run:
            self._request("again")
        self._has_run = False

    def build(
        self, selection: list[str], environment: Mapping[str, str], progress: Progress
    ) -> Run:
        """Within the memory that profiles.yml allows DuckDB, and if that fails, within all."""
        run = self._build(selection, environment, progress)
        if any("Out of Memory Error" in error for error in run.errors) and not self._has_all_memory:
            self._has_all_memory = True
            self.close()
            self.warm_up(self._project)
            # Every model replaces what it made, so a second run mends what the first left.
            run = self._build(selection, environment, progress)
        return run

    def _build(
        self, selection: list[str], environment: Mapping[str, str], progress: Progress
    ) -> Run:
        assert self._process is not None and self._process.stdout is not None
        self._request({"arguments": [*selection, *_LEFT_OUT], "environment": dict(environment)})
        try:
            with self._folder.log.open("w", encoding="utf-8") as log:
                run = _follow(self._process.stdout, log, progress)
        except BaseException:
            self.close()
            raise
        self._has_run = True
        if run.succeeded:
            parse_cache.keep(self._folder.target, self._project)
        if not run.nodes:
            with suppress(subprocess.TimeoutExpired):
                if (status := self._process.wait(0.5)) < 0:
                    run.errors.append(
                        f"dbt was ended by signal {-status}, perhaps for lack of memory."
                    )
        if not run.succeeded and self._holds_files():
            self.close()
        return run

    def close(self) -> None:
        if self._process is not None:
            with suppress(OSError), self._process as process:
                process.kill()
            self._process = None

    def _holds_files(self) -> bool:
        return any(self._folder.path.glob("*.wal"))

    def _request(self, request: object) -> None:
        assert self._process is not None and self._process.stdin is not None
        with suppress(OSError):  # it has died already, and its output says why
            os.write(self._process.stdin.fileno(), json.dumps(request).encode() + b"\n")


def _follow(lines: Iterable[str], log: TextIO, progress: Progress) -> Run:
    run = Run()
    for line in filter(str.strip, lines):
        try:
            message = dict(json.loads(line))
        except (ValueError, TypeError):
            message = {"log": line.rstrip(), "is_error": True}
        if "log" in message:
            print(message["log"], file=log)
        if message.get("is_error"):
            run.errors.append(message["log"])
        elif "result" in message:
            run.results.append(NodeResult(**message["result"]))
            progress(len(run.results), message["total"], run.results[-1].name)
        elif "succeeded" in message:
            run.succeeded = message["succeeded"]
            run.nodes = {node["name"]: Node(**node) for node in message["nodes"]}
            break
    return run
