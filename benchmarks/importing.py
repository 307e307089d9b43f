"""How the time and memory of `cohortes import` grow with the size of a download.

Imports a made-up copy of INE's table 56945 (single age by province, sex and quarter) with 3
million rows, and one with a tenth of them. Run: python benchmarks/importing.py
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from cohortes.dataset.schema import seed_rows

MONTHS = ("octubre", "julio", "abril", "enero")


def write_table(path: Path, quarters: int) -> int:
    """Write the table, totals and overlapping subtotal included, and return its rows."""
    ages = ["Todas las edades", *(f"{age} años" for age in range(100))]
    ages += ["85 y más años", "100 y más años"]
    regions = [row for row in seed_rows("input_regions") if row["level"] == "region"]
    places = ["Total Nacional", *(f"{row['region']} {row['name']}" for row in regions)]
    dates = [f"1 de {MONTHS[i % 4]} de {2024 - i // 4}" for i in range(3, quarters + 3)]
    chance = random.Random(0)
    figures = [f"{chance.randrange(60_000):,}".replace(",", ".") for _ in range(9973)]
    with path.open("w", encoding="utf-8-sig") as file:
        file.write("Edad simple;Provincias;Sexo;Periodo;Total\n")
        for age in ages:
            for place in places:
                for sex in ("Total", "Hombres", "Mujeres"):
                    row = f"{age};{place};{sex}"
                    file.writelines(f"{row};{date};{chance.choice(figures)}\n" for date in dates)
    return len(ages) * len(places) * 3 * quarters


def measure(path: Path) -> tuple[float, float]:
    """Seconds of processor time and peak megabytes of one import, start-up included."""
    command = [sys.executable, "-m", "cohortes", "import", path, "--into", path.with_suffix("")]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit("the import failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (
        2**20 if sys.platform == "darwin" else 2**10
    )


def main() -> None:
    results = []
    print(f"{'rows':>10} {'file MB':>8} {'wall s':>7} {'CPU s':>7} {'peak MB':>8}")
    with tempfile.TemporaryDirectory() as scratch:
        for quarters in (19, 190):
            path = Path(scratch) / f"56945_{quarters}.csv"
            rows = write_table(path, quarters)
            started = time.perf_counter()
            seconds, memory = measure(path)
            wall, size = time.perf_counter() - started, path.stat().st_size / 2**20
            print(f"{rows:>10,} {size:>8.0f} {wall:>7.1f} {seconds:>7.1f} {memory:>8.0f}")
            results.append((rows, seconds, memory))
    rows, seconds, memory = (large / small for small, large in zip(*results, strict=True))
    print(f"{rows:.0f} times the rows: {seconds:.1f} times the CPU, {memory:.1f} times the memory")


if __name__ == "__main__":
    main()
