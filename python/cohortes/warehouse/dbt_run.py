"""Running `dbt build` on a build folder, and following its events."""

import json
import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any

from cohortes.project import PROJECT_DIR
from cohortes.warehouse.folder import BuildFolder

# Called with the number of finished nodes, their total, and the name of the latest.
Progress = Callable[[int, int, str], None]


@dataclass(frozen=True)
class NodeResult:
    unique_id: str
    name: str
    kind: str  # model, test, unit_test, operation
    status: str  # success, pass, warn, fail, error, skipped
    message: str
    seconds: float


@dataclass
class Run:
    succeeded: bool = False
    nodes: list[NodeResult] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)  # as logged, whether or not in a node

    def having(self, kind: str, *statuses: str) -> list[NodeResult]:
        return [node for node in self.nodes if node.kind == kind and node.status in statuses]


def build(folder: BuildFolder, selection: list[str], progress: Progress) -> Run:
    """dbt keeps its databases open for as long as its process lives, so it gets its own."""
    command = [
        *(sys.executable, "-P", "-m", "cohortes.warehouse.dbt_process", "build", *selection),
        *("--exclude-resource-type", "seed", "--exclude-resource-type", "unit_test"),
        *("--project-dir", str(PROJECT_DIR), "--profiles-dir", str(PROJECT_DIR)),
        *("--target-path", str(folder.path / "target"), "--log-path", str(folder.path)),
        *("--log-format", "json", "--log-level-file", "info", "--log-format-file", "text"),
        "--no-use-colors",
    ]
    # A user's settings for other dbt projects must not steer this one.
    environment = {key: text for key, text in os.environ.items() if not key.startswith("DBT_")}
    environment["COHORTES_BUILD_DIR"] = str(folder.path)
    log_file(folder).unlink(missing_ok=True)
    results_file = folder.path / "target" / "run_results.json"
    results_file.unlink(missing_ok=True)

    run = Run()
    with subprocess.Popen(
        command,
        env=environment,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        assert process.stdout is not None
        try:
            _follow(process.stdout, run, progress)
            run.succeeded = process.wait() == 0
        finally:
            process.kill()
    if process.returncode < 0:
        run.errors.append(f"dbt was ended by signal {-process.returncode}, perhaps out of memory.")
    run.nodes = list(_read_results(results_file))
    return run


def log_file(folder: BuildFolder) -> Path:
    return folder.path / "dbt.log"


def read_manifest(folder: BuildFolder) -> dict[str, Any]:
    manifest: dict[str, Any] = json.loads((folder.path / "target" / "manifest.json").read_bytes())
    return manifest


def _follow(lines: IO[str], run: Run, progress: Progress) -> None:
    done = 0
    for line in lines:
        try:
            event = json.loads(line)
            info, data = event["info"], event["data"]
        except (ValueError, KeyError, TypeError):
            run.errors.append(line.rstrip())
            continue
        if info["name"] in {"LogModelResult", "LogTestResult"}:
            done += 1
            total = data.get("total") or data["num_models"]
            progress(done, total, data["node_info"]["node_name"])
        elif info["level"] == "error":
            run.errors.append(info["msg"])


def _read_results(path: Path) -> Iterator[NodeResult]:
    try:
        results = json.loads(path.read_bytes())["results"]
    except (OSError, ValueError):  # dbt stopped before its nodes, and has logged why
        return
    for result in results:
        kind, _project, name, *_ = result["unique_id"].split(".")
        yield NodeResult(
            unique_id=result["unique_id"],
            name=name,
            kind=kind,
            status=result["status"],
            message=result["message"] or "",
            seconds=result["execution_time"],
        )
