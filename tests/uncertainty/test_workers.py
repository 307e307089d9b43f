"""The same trajectories wherever they run, and clear errors where they cannot."""

import socket
import sys
from functools import partial

import pytest
from uncertainty import made_up
from uncertainty.cluster import die, die_once, loopback_cluster
from uncertainty.made_up import assert_identical

from cohortes.engine.intervals import gather
from cohortes.engine.simulation import split
from cohortes.engine.workers import WorkerError, Workers


def run(workers, simulation, count, size):
    return gather(workers.run(simulation, split(range(count), size)), count)


@pytest.mark.parametrize("make", [made_up.nation, made_up.regions])
def test_the_number_of_processes_changes_no_bit(make):
    assert_identical(run(Workers(processes=3), make(), 20, 3), make()(range(20)))


def test_a_process_that_dies_is_reported():
    with pytest.raises(WorkerError, match="fewer --workers"):
        run(Workers(processes=2), die, 4, 1)


def test_a_cluster_survives_a_worker_killed_midway(tmp_path):
    simulation = made_up.regions()
    deadly = partial(die_once, simulation, 12, tmp_path)
    with loopback_cluster(workers=2) as cluster:
        sample = run(Workers(scheduler=cluster.scheduler_address), deadly, 30, 2)

    assert_identical(sample, simulation(range(30)))
    killed = (tmp_path / "killed").read_text()
    attempts = [path.suffix[1:] for path in tmp_path.glob("12.*")]
    assert killed in attempts
    assert len(attempts) == 2


def test_a_cluster_without_workers_is_reported():
    with loopback_cluster(workers=0) as cluster, pytest.raises(WorkerError, match="has no workers"):
        run(Workers(scheduler=cluster.scheduler_address, patience=2), made_up.nation(), 2, 1)


def test_an_address_without_a_scheduler_is_reported():
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        with pytest.raises(WorkerError, match=f"No Dask scheduler answers at {address}"):
            run(Workers(scheduler=address, patience=0.3), made_up.nation(), 2, 1)


def test_the_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(WorkerError, match=r"cohortes\[dask\]"):
        run(Workers(scheduler="unused"), made_up.nation(), 2, 1)


def test_the_environment_chooses_the_workers(monkeypatch):
    monkeypatch.setenv("COHORTES_WORKERS", "5")
    monkeypatch.setenv("COHORTES_SCHEDULER", "")
    assert Workers.from_environment() == Workers(processes=5)
    monkeypatch.setenv("COHORTES_WORKERS", "many")
    with pytest.raises(WorkerError, match="Set it to 1 or more"):
        Workers.from_environment()
