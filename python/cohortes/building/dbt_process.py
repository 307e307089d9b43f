"""dbt in a process of its own, which loads ahead of time and can serve one build after another.

Each line of standard input is a request in JSON, and each line of output a message in JSON.
"""

import gc
import json
import os
import signal
import sys
import threading
import time
from contextlib import nullcontext
from dataclasses import asdict
from pathlib import Path
from typing import Any

from cohortes.building import dbt_tuning, nodes
from cohortes.lean import without_pandas
from cohortes.project import CUSTOM_MODELS_DIR, PROJECT_DIR

_OPTIONS = [
    *("--project-dir", str(PROJECT_DIR), "--profiles-dir", str(PROJECT_DIR)),
    *("--target", "cohortes_build", "--no-write-json", "--no-use-colors"),
    "--use-fast-test-edges",
    *("--log-level", "none", "--log-level-file", "none"),
]
_HEARTBEAT_SECONDS = 0.1

_output = threading.Lock()
_running = threading.Event()


def _send(**message: object) -> None:
    with _output:
        try:
            # On a line of its own, whatever a model has printed.
            print(f"\n{json.dumps(message)}", flush=True)
        except OSError:  # the parent is gone, and nobody must write to its files now
            os._exit(1)


def _beat() -> None:
    """Find out if the parent is killed during a run.

    Waiting for standard input to close would be simpler, but on Windows a thread that is blocked
    on it deadlocks the import of NumPy (numpy/numpy#24290).
    """
    while _running.wait():
        _send()
        time.sleep(_HEARTBEAT_SECONDS)


def _forward(event: Any) -> None:
    info, data = event.info, event.data
    if info.name in {"LogModelResult", "LogTestResult"}:
        is_test = info.name == "LogTestResult"
        result = {
            "name": data.node_info.node_name,
            "status": data.node_info.node_status,
            "failing_rows": data.num_failures if is_test else 0,
            "seconds": data.execution_time,
        }
        _send(log=info.msg, result=result, total=data.num_models if is_test else data.total)
    elif info.level != "debug":
        _send(log=info.msg, is_error=info.level == "error")


def _invoke(arguments: list[str], manifest: Any = None, callbacks: Any = None) -> Any:
    from dbt.cli.main import dbtRunner

    folders = ["--target-path", str(Path.cwd() / "target"), "--log-path", str(Path.cwd())]
    return dbtRunner(manifest, callbacks).invoke([*arguments, *_OPTIONS, *folders])


def _build(arguments: list[str], manifest: Any) -> None:
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager

    _running.set()
    # A second parse is for its messages: the first, ahead of time, was silent.
    manifest = manifest or _invoke(["parse"], callbacks=[_forward]).result
    outcome = manifest and _invoke(["build", *arguments], manifest, [_forward])
    if (environment := DuckDBConnectionManager._ENV) is not None:
        environment.close()
        DuckDBConnectionManager.close_all_connections()
    _running.clear()
    if outcome and outcome.exception:
        _send(log=str(outcome.exception), is_error=True)
    dbt_tuning.save()
    described = nodes.describe(manifest) if manifest else []
    _send(succeeded=bool(outcome and outcome.success), nodes=[asdict(each) for each in described])


def _serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which then ends us
    # Nearly all that dbt makes lives until a build ends, so garbage is collected between builds.
    gc.disable()
    dbt_tuning.apply()
    gc.freeze()
    threading.Thread(target=_beat, daemon=True).start()

    # A run leaves its marks on the manifest, so each gets a new one, parsed while we are idle.
    while True:
        manifest = _invoke(["parse"]).result
        if not (line := sys.stdin.readline()):
            return
        request = json.loads(line)
        os.environ.update(request["environment"])
        _build(request["arguments"], manifest)
        if not sys.stdin.readline():  # the parent says when it has finished with the cores
            return
        del manifest
        gc.collect()


if __name__ == "__main__":
    # A user's own Python models may want pandas.
    with nullcontext() if any(CUSTOM_MODELS_DIR.rglob("*.py")) else without_pandas():
        _serve()
