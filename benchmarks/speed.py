"""The figures of docs/performance.md: medians, as ratios within one run.

    python benchmarks/speed.py [--repeat N] [DATASET]

DATASET is the full Spanish dataset. Run it on an otherwise idle machine.
"""

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path

import engines
import psutil

BIN = Path(sys.executable).parent
GB = 2**30
SCENARIOS = "scenario,based_on\n"
HYPOTHESES = "scenario,parameter,sex,birthplace,year,value,operation\n"


def run(program: str, *arguments: str | Path, cwd: Path | None = None) -> tuple[float, int]:
    """Seconds, and the peak of the memory of the command and all its processes together."""
    started, peak = time.perf_counter(), 0
    with psutil.Popen([BIN / program, *arguments], cwd=cwd, stdout=subprocess.DEVNULL) as top:
        while True:
            with suppress(psutil.TimeoutExpired):
                if top.wait(0.2):
                    sys.exit(f"Failed: {program} {arguments}")
                return time.perf_counter() - started, peak
            with suppress(psutil.Error):
                processes = [top, *top.children(recursive=True)]
                peak = max(peak, sum(process.memory_info().rss for process in processes))


def one_model_project(folder: Path) -> Path:
    (folder / "models").mkdir(parents=True)
    (folder / "models" / "one.sql").write_text("select 1 as one")
    (folder / "dbt_project.yml").write_text(
        "name: one\nprofile: one\nflags: {send_anonymous_usage_stats: false}"
    )
    (folder / "profiles.yml").write_text(
        "one: {target: t, outputs: {t: {type: duckdb, path: one.duckdb}}}"
    )
    return folder


def more_scenarios(folder: Path, number: int) -> Path:
    """National scenarios that each differ in fertility, mortality and migration."""
    folder.mkdir()
    names = {f"variant_{i}": (i + 1) / number for i in range(number)}
    (folder / "scenarios.csv").write_text(SCENARIOS + "".join(f"{n},central\n" for n in names))
    rows = (
        f"{name},tfr,all,all,2050,{step / 2},add\n"
        f"{name},life_expectancy,all,all,2073,{step},add\n"
        f"{name},immigration,all,all,2050,{1 + step / 5},multiply\n"
        for name, step in names.items()
    )
    (folder / "hypotheses.csv").write_text(HYPOTHESES + "".join(rows))
    return folder


def measure(dataset: Path, folder: Path, repeat: int) -> Iterator[tuple[str, str, str]]:
    warehouse, edits, values = folder / "run" / "w.duckdb", folder / "edits", count(1)
    edits.mkdir()
    project, seventy_two = one_model_project(folder / "one"), more_scenarios(folder / "more", 72)

    def build(*layers: Path) -> tuple[float, int]:
        data = [argument for layer in (dataset, *layers) for argument in ("--data", layer)]
        return run("cohortes", "build", "--warehouse", warehouse, *data)

    def cold(*layers: Path) -> tuple[float, int]:
        shutil.rmtree(warehouse.parent, ignore_errors=True)
        warehouse.parent.mkdir()
        return build(*layers)

    def edited() -> tuple[float, int]:
        row = f"migration_zero,tfr,all,all,2050,{next(values) / 100},add\n"
        (edits / "hypotheses.csv").write_text(HYPOTHESES + row)
        return build(edits)

    query = "select year, population from indicators where scenario = 'central'"
    steps: dict[str, Callable[[], tuple[float, int]]] = {
        "T": lambda: run("dbt", "run", "--quiet", cwd=project),
        "eighty": lambda: cold(seventy_two),
        "cold": cold,
        "edit": edited,
        "unchanged": lambda: build(edits),
        "query": lambda: run("cohortes", "query", "--warehouse", warehouse, query),
    }
    steps["T"]()  # its first run parses from scratch
    # Round by round, so that a slow spell of the machine falls on all of them alike.
    rounds = [{name: step() for name, step in steps.items()} for _ in range(repeat)]
    seconds = {name: statistics.median(each[name][0] for each in rounds) for name in steps}
    unit, memory = seconds["T"], max(each["cold"][1] for each in rounds)

    yield "T: `dbt run` of a one-model project", f"{unit:.1f} s", ""
    yield "Cold build", f"{seconds['cold'] / unit:.1f} T, {memory / GB:.1f} GB", "8 T, 2 GB"
    yield "Rebuild after editing one national scenario", f"{seconds['edit'] / unit:.1f} T", "3 T"
    yield "Build with nothing changed", f"{seconds['unchanged'] / unit:.2f} T", "0.25 T"
    yield "`cohortes query`", f"{seconds['query'] / unit:.2f} T", "0.25 T"
    yield (
        "Cold build, 80 scenarios against 8",
        f"{seconds['eighty'] / seconds['cold']:.1f} x",
        "2 x",
    )

    simulated = engines.trajectories(warehouse, repeat)
    yield "1,000 national trajectories, engine only", f"{simulated / unit:.2f} T", "1 T"
    cold()  # the regional scaffolding of `central`, which the edits did not need
    regions = engines.Regions.of(warehouse)
    sweeps, dense = regions.seconds(repeat), regions.dense_seconds(repeat)
    yield (
        "15 regional years against one dense solve of their systems",
        f"{sweeps / dense:.2f} x",
        "2 x",
    )
    tenfold = regions.split(10).seconds(repeat)
    reached = f"{tenfold / sweeps:.0f} x, {engines.peak_memory() / GB:.1f} GB"
    yield "520 regions against 52, engine only", reached, "120 x, 8 GB"


def main() -> None:
    data = os.environ.get("COHORTES_TEST_DATA", Path(__file__).parents[2] / "shared" / "data")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("dataset", nargs="?", type=Path, default=Path(data, "spain"))
    parser.add_argument("--repeat", type=int, default=3)
    arguments = parser.parse_args()
    print("| What | Measured | Target |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for row in measure(arguments.dataset.resolve(), Path(folder), arguments.repeat):
            print("| " + " | ".join(row) + " |", flush=True)


if __name__ == "__main__":
    main()
