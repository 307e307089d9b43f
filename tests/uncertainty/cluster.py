"""A Dask cluster of this machine's own, and batches that kill the worker that takes them."""

import os
import signal

from distributed import LocalCluster


def loopback_cluster(workers):
    return LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        # Even without a dashboard the scheduler serves HTTP, by default on every interface.
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
    )


def die(_batch):
    os.kill(os.getpid(), signal.SIGKILL)


def die_once(simulation, first, folder, batch):
    """Kill the first worker to take the batch that starts at `first`. Note who took each."""
    (folder / f"{batch.start}.{os.getpid()}").touch()
    if batch.start == first and not (folder / "killed").exists():
        (folder / "killed").write_text(str(os.getpid()))
        die(batch)
    return simulation(batch)
