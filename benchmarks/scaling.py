"""Time and memory of a cold build at ten times the usual work, as docs/performance.md has them.

    python benchmarks/scaling.py

Each row multiplies one thing in a made-up country, against the same build with the usual amount.
"""

import tempfile
from pathlib import Path

import large
from speed import GB, run

USUAL = {"regions": 12, "scenarios": 8, "years": 10, "trajectories": 1000}
LABELS = {"scenarios": "scenarios", "years": "years of history", "trajectories": "trajectories"}


def cold(folder: Path, **sizes: int) -> tuple[float, int]:
    data = large.country(folder / "data", **USUAL | sizes)
    return run("cohortes", "build", "--data", data, "--warehouse", folder / "w.duckdb")


def main() -> None:
    print("\n| Cold build | Time | Memory | Target for each |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        seconds, memory = cold(Path(folder, "usual"))
        print(f"| The usual | {seconds:.0f} s | {memory / GB:.1f} GB | |", flush=True)
        for name, label in LABELS.items():
            longer, more = cold(Path(folder, name), **{name: 10 * USUAL[name]})
            ratios = f"{longer / seconds:.1f} x | {more / memory:.1f} x"
            print(f"| {10 * USUAL[name]:,} {label} | {ratios} | 10 x |", flush=True)


if __name__ == "__main__":
    main()
