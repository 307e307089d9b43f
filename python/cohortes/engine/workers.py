"""Where batches of trajectories run: in this process, in local ones, or on a Dask cluster."""

import multiprocessing
import operator
import os
import pickle
import tempfile
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

from cohortes.engine.simulation import Sample

Simulation: TypeAlias = Callable[[range], Sample]

WORKERS_VARIABLE = "COHORTES_WORKERS"
SCHEDULER_VARIABLE = "COHORTES_SCHEDULER"

_simulation: Simulation  # of a local worker, which receives it once


class WorkerError(Exception):
    """The batches could not be run. The text gives the cause and the remedy."""


@dataclass(frozen=True)
class Workers:
    processes: int = 1
    scheduler: str | None = None
    patience: float = 30  # seconds to wait for a scheduler, or for a cluster without workers

    @classmethod
    def from_environment(cls) -> "Workers":
        text = os.environ.get(WORKERS_VARIABLE) or str(_cores())
        if not text.isdecimal() or int(text) < 1:
            raise WorkerError(f'{WORKERS_VARIABLE} is "{text}". Set it to 1 or more, or unset it.')
        return cls(int(text), os.environ.get(SCHEDULER_VARIABLE) or None)

    def run(self, simulation: Simulation, batches: Sequence[range]) -> Iterator[Sample]:
        """The sample of each batch, in order."""
        if self.scheduler:
            return _on_cluster(simulation, batches, self.scheduler, self.patience)
        if (processes := min(self.processes, len(batches))) > 1:
            return _on_processes(simulation, batches, processes)
        return map(simulation, batches)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _on_processes(simulation: Simulation, batches: Sequence[range], count: int) -> Iterator[Sample]:
    # Forking would copy the locks of dbt's and DuckDB's threads.
    context = multiprocessing.get_context("spawn")
    try:
        with tempfile.TemporaryDirectory() as folder:
            # Through a file: writing it to the pipe of a worker that died at once would never end.
            file = Path(folder, "simulation.pickle")
            file.write_bytes(pickle.dumps(simulation))
            with ProcessPoolExecutor(count, context, _start_worker, (file,)) as pool:
                yield from pool.map(_run_batch, batches)
    except BrokenExecutor as error:
        raise WorkerError(
            "A worker process ended abruptly, perhaps out of memory. Build with fewer --workers."
        ) from error


def _start_worker(file: Path) -> None:
    global _simulation
    _simulation = pickle.loads(file.read_bytes())
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)


def _run_batch(batch: range) -> Sample:
    return _simulation(batch)


def _on_cluster(
    simulation: Simulation, batches: Sequence[range], address: str, patience: float
) -> Iterator[Sample]:
    with _connect(address, patience) as client:
        # A task rather than scattered data, which would be lost with the workers that held it.
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            shared = client.submit(pickle.loads, pickle.dumps(simulation), pure=False)
        futures = [client.submit(operator.call, shared, batch, pure=False) for batch in batches]
        for future in futures:
            yield _result(client, future, address, patience)
            future.release()


def _connect(address: str, patience: float) -> Any:
    try:
        from distributed import Client
    except ImportError as error:
        raise WorkerError(
            "--scheduler needs Dask. Install it with `pip install 'cohortes[dask]'`."
        ) from error
    try:
        return Client(address, timeout=patience, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError, TypeError) as error:
        raise WorkerError(
            f"No Dask scheduler answers at {address} ({error}). Give the address that "
            "`dask scheduler` prints, or leave out --scheduler to use this machine."
        ) from error


def _result(client: Any, future: Any, address: str, patience: float) -> Sample:
    try:
        while True:
            try:
                sample: Sample = future.result(timeout=patience)
                return sample
            except TimeoutError:
                client.wait_for_workers(1, timeout=patience)
    except TimeoutError as error:
        raise WorkerError(
            f"The Dask cluster at {address} has no workers. Start some with "
            f"`dask worker {address}`, and build again."
        ) from error
    except Exception as error:  # whatever a remote machine raised
        raise WorkerError(
            f"The Dask cluster at {address} failed ({type(error).__name__}: {error}). Check that "
            "it is running, and that every worker has this version of cohortes and enough memory."
        ) from error
