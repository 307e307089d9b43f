"""The figures of docs/performance.md: medians, as ratios within one run.

    python benchmarks/speed.py [--repeat N] [--without-large] [DATASET]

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
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

import engines
import first_release
import large
import psutil

BIN = Path(sys.executable).parent
GB = 2**30
# Nobody edits a file the moment that a watch starts, or that it ends a build.
LOADING_SECONDS, PAUSE_SECONDS = 5, 1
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


@contextmanager
def watching(*arguments: str | Path) -> Iterator[Callable[[Callable[[], object]], float]]:
    """Gives a function that makes an edit, and times it until the watch is ready for the next."""
    command = [BIN / "cohortes", "build", "--watch", *arguments]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(command, text=True, **pipes) as process:

        def timed(edit: Callable[[], object]) -> float:
            started = time.perf_counter()
            edit()
            for line in process.stdout:
                if line.startswith("Watching"):
                    return time.perf_counter() - started
                if line.startswith("Error"):
                    break
            sys.exit(f"Failed: {command}")

        try:
            timed(lambda: None)
            yield timed
        finally:
            process.terminate()


def measure(dataset: Path, folder: Path, repeat: int) -> Iterator[tuple[str, str, str]]:
    warehouse, edits, values = folder / "run" / "w.duckdb", folder / "edits", count(1)
    edits.mkdir()
    os.environ["XDG_CACHE_HOME"] = str(folder / "cache")
    project, seventy_two = one_model_project(folder / "one"), more_scenarios(folder / "more", 72)
    sizes, waits = [], []

    def arguments(*layers: Path) -> list[str | Path]:
        data = [argument for layer in (dataset, *layers) for argument in ("--data", layer)]
        return ["--warehouse", warehouse, *data]

    def build(*layers: Path) -> tuple[float, int]:
        return run("cohortes", "build", *arguments(*layers))

    def cold(*layers: Path) -> tuple[float, int]:
        shutil.rmtree(warehouse.parent, ignore_errors=True)
        warehouse.parent.mkdir()
        return build(*layers)

    def first() -> tuple[float, int]:
        shutil.rmtree(folder / "cache", ignore_errors=True)
        return cold()

    def edit(scenario: str = "migration_zero") -> None:
        sizes.append(warehouse.stat().st_size)
        row = f"{scenario},tfr,all,all,2050,{next(values) / 1000},add\n"
        (edits / "hypotheses.csv").write_text(HYPOTHESES + row)

    def edited(scenario: str = "migration_zero") -> tuple[float, int]:
        edit(scenario)
        return build(edits)

    def edit_another() -> None:
        with (edits / "hypotheses.csv").open("a") as file:
            file.write(f"migration_low,tfr,all,all,2050,{next(values) / 1000},add\n")

    def watched(*changes: Callable[[], object]) -> tuple[float, int]:
        with watching(*arguments(edits)) as timed:
            seconds = []
            for change in changes:
                time.sleep(PAUSE_SECONDS if seconds else LOADING_SECONDS)
                seconds.append(timed(change))
        waits.extend(seconds)
        return statistics.median(seconds), 0

    query = "select year, population from indicators where scenario = 'central'"
    steps: dict[str, Callable[[], tuple[float, int]]] = {
        "T": lambda: run("dbt", "run", "--quiet", cwd=project),
        "first": first,
        "eighty": lambda: cold(seventy_two),
        "cold": cold,
        "edit": edited,
        "again": edited,
        "watch": lambda: watched(edit, edit, edit),
        "another": lambda: watched(edit_another),
        "unchanged": lambda: build(edits),
        "query": lambda: run("cohortes", "query", "--warehouse", warehouse, query),
        "central": lambda: edited("central"),
    }
    steps["T"]()  # its first run parses from scratch
    # Round by round, so that a slow spell of the machine falls on all of them alike.
    rounds = [{name: step() for name, step in steps.items()} for _ in range(repeat)]
    seconds = {name: statistics.median(each[name][0] for each in rounds) for name in steps}
    unit, memory = seconds["T"], max(each["cold"][1] for each in rounds)
    in_t = {
        name: f"{seconds[name] / unit:.{1 if seconds[name] > 2 * unit else 2}f} T" for name in steps
    }
    for _ in range(3):
        edited("central")
    largest = max(*sizes, warehouse.stat().st_size)

    yield "T: `dbt run` of a one-model project", f"{unit:.1f} s", ""
    yield "Cold build", f"{in_t['cold']}, {memory / GB:.1f} GB", "5.5 T, 2 GB"
    yield "The first after installing", in_t["first"], "5.5 T"
    yield "Rebuild after editing a national scenario", in_t["edit"], "1.5 T"
    yield "The same scenario edited again", in_t["again"], "1.5 T"
    yield "The same under `--watch`", in_t["watch"], "0.7 T"
    yield "A watch's first edit, of another scenario", in_t["another"], "0.7 T"
    yield f"The slowest of a watch's {len(waits)} edits", f"{max(waits) / unit:.2f} T", "0.7 T"
    yield "Rebuild after editing `central`", in_t["central"], ""
    yield "Build with nothing changed", in_t["unchanged"], "0.1 T"
    yield "`cohortes query`", in_t["query"], "0.25 T"
    yield "The file", f"{sizes[0] / 1e6:.0f} MB", "130 MB"
    yield f"The file at its largest in {len(sizes)} edits", f"{largest / 1e6:.0f} MB", "130 MB"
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


def many_regions(folder: Path) -> tuple[str, str, str]:
    data, warehouse = large.country(folder / "regions", regions=600), folder / "regions.duckdb"
    command = ("cohortes", "build", "--data", data, "--warehouse")
    seconds, memory = run(*command, warehouse)
    os.environ["PYTHONPATH"] = str(first_release.extract(folder / "first"))
    first_seconds, first_memory = run(*command, folder / "first.duckdb")
    reached = (
        f"{seconds / first_seconds:.2f} x the time ({seconds:.0f} s), "
        f"{memory / first_memory:.2f} x the memory ({memory / GB:.1f} GB)"
    )
    return "600 regions, cold, against cohortes 1.0", reached, "0.5 x each"


def main() -> None:
    data = os.environ.get("COHORTES_TEST_DATA", Path(__file__).parents[2] / "shared" / "data")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("dataset", nargs="?", type=Path, default=Path(data, "spain"))
    parser.add_argument("--repeat", type=int, default=3)
    parser.add_argument("--without-large", action="store_true", help="skip the 600 regions")
    arguments = parser.parse_args()
    print("| What | Measured | Target |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for row in measure(arguments.dataset.resolve(), Path(folder), arguments.repeat):
            print("| " + " | ".join(row) + " |", flush=True)
        if not arguments.without_large:
            print("| " + " | ".join(many_regions(Path(folder))) + " |")


if __name__ == "__main__":
    main()
