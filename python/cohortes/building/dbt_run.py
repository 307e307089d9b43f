"""Running `dbt build` on a build folder, and following its events."""

import json
import os
import subprocess
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from cohortes.building.folder import BuildFolder
from cohortes.project import PROJECT_DIR

# Called with the number of finished nodes, their total, and the name of the latest.
Progress = Callable[[int, int, str], None]


@dataclass(frozen=True)
class NodeResult:
    unique_id: str
    name: str
    status: str  # of a model, success or error; of a test, pass, warn, fail or error
    failing_rows: int
    seconds: float


@dataclass
class Run:
    succeeded: bool = False
    nodes: list[NodeResult] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)

    def having(self, status: str) -> list[NodeResult]:
        return [node for node in self.nodes if node.status == status]


class Dbt:
    """One run, in a process of its own, since dbt never lets go of its databases."""

    def __init__(self, folder: BuildFolder) -> None:
        self._folder = folder
        self._process: subprocess.Popen[str] | None = None

    def warm_up(self) -> "subprocess.Popen[str]":
        """Let dbt spend its seconds of importing while we do other things. It touches no file."""
        if self._process is None:
            # A user's settings for other dbt projects must not steer this one.
            ours = {key: text for key, text in os.environ.items() if not key.startswith("DBT_")}
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "cohortes.building.dbt_process"],
                env=ours | {"COHORTES_BUILD_DIR": str(self._folder.path)},
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                encoding="utf-8",
                errors="replace",
            )
        return self._process

    def build(self, selection: list[str], progress: Progress) -> Run:
        folder = self._folder
        arguments = [
            *("build", *selection),
            *("--exclude-resource-type", "seed", "--exclude-resource-type", "unit_test"),
            *("--project-dir", str(PROJECT_DIR), "--profiles-dir", str(PROJECT_DIR)),
            *("--target-path", str(folder.manifest.parent), "--log-path", str(folder.log.parent)),
            *("--log-format", "json", "--log-level-file", "info", "--log-format-file", "text"),
            "--no-use-colors",
            # The manifest takes a second to write, and that of the last whole run still holds.
            "--no-write-json" if selection else "--write-json",
        ]
        folder.log.unlink(missing_ok=True)
        process = self.warm_up()
        assert process.stdin is not None and process.stdout is not None
        try:
            with suppress(BrokenPipeError):  # it has died already, and its output says why
                os.write(process.stdin.fileno(), json.dumps(arguments).encode() + b"\n")
            run = _follow(process.stdout, progress)
            run.succeeded = (status := process.wait()) == 0
        finally:
            self.close()
        if status < 0:
            run.errors.append(f"dbt was ended by signal {-status}, perhaps for lack of memory.")
        return run

    def close(self) -> None:
        if self._process is not None:
            with self._process as process:
                process.kill()


def read_manifest(folder: BuildFolder) -> dict[str, Any]:
    manifest: dict[str, Any] = json.loads(folder.manifest.read_bytes())
    return manifest


def _follow(lines: Iterable[str], progress: Progress) -> Run:
    run = Run()
    for line in lines:
        try:
            event = json.loads(line)
            info, data = event["info"], event["data"]
        except (ValueError, KeyError, TypeError):
            run.errors.append(line.rstrip())
            continue
        if info["name"] in {"LogModelResult", "LogTestResult"}:
            node = data["node_info"]
            run.nodes.append(
                NodeResult(
                    unique_id=node["unique_id"],
                    name=node["node_name"],
                    status=node["node_status"],
                    failing_rows=data.get("num_failures", 0),
                    seconds=data.get("execution_time", 0.0),
                )
            )
            progress(len(run.nodes), data.get("total") or data["num_models"], node["node_name"])
        elif info["level"] == "error":
            run.errors.append(info["msg"])
    return run
