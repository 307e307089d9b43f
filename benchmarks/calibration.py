"""The hypotheses of `central` by birthplace, worked out from INE's published results.

    python benchmarks/calibration.py [DATA]

INE published the results of its 2024 edition for each year, and not what it assumed by birthplace.

Migrants: each birthplace has its own share of men, the mean of the migration window. So INE's
men and women of a year are two equations, whose unknowns are the native and the foreign-born.

Fertility: the eight values that give INE's TFR and mean age of all women most nearly, by one
Gauss-Newton step from those in seeds/input_hypotheses.csv. The paths are all but linear in them,
so one step is enough. Run it again when the fit or the fertility method changes.
"""

import csv
import tempfile
from pathlib import Path

import numpy as np
from targets import answer
from validation import FULL_DATA, build, data_folder

from cohortes.dataset.schema import seed_rows

# The size of a nudge, which is also the unit in which a path's error counts.
STEPS = {"tfr": 0.01, "mean_age_childbearing": 0.1}
# All women's paths say little about how the groups differ. Where they are silent, stay put.
DAMPING = 0.5

ROWS = [row for row in seed_rows("input_hypotheses") if row["scenario"] == "central"]
FITTED = [row for row in ROWS if row["parameter"] in STEPS]


def write_nudges(folder: Path) -> Path:
    """A dataset with a scenario for each fitted value, in which that value is a step higher."""
    folder.mkdir(exist_ok=True)
    scenarios = "".join(f"nudge_{number},central\n" for number in range(len(FITTED)))
    (folder / "scenarios.csv").write_text(f"scenario,based_on\n{scenarios}", encoding="utf-8")
    with (folder / "hypotheses.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, FITTED[0].keys())
        writer.writeheader()
        for number, nudged in enumerate(FITTED):
            for row in FITTED:
                value = float(row["value"]) + STEPS[row["parameter"]] * (row is nudged)
                writer.writerow(row | {"scenario": f"nudge_{number}", "value": value})
    return folder


def _errors(warehouse: Path, scenario: str) -> np.ndarray:
    sql = """select difference from comparison
        where projection = ? and reference = 'ine_2024' and indicator = ? order by year"""
    paths = [
        np.ravel(answer(warehouse, sql, scenario, name)) / step for name, step in STEPS.items()
    ]
    return np.concatenate(paths)


def print_migrants(warehouse: Path) -> None:
    print("| flow | year | native | foreign |\n|---|---|--:|--:|")
    for flow in ("immigration", "emigration"):
        sql = f"""select avg(men / people) from (
                select year, birthplace,
                    sum({flow}) as people, sum({flow}) filter (sex = 'male') as men
                from migration where scenario = 'observed' and year in (2021, 2022) group by all
            ) group by birthplace order by birthplace"""
        (of_foreign,), (of_native,) = answer(warehouse, sql)
        sql = """select year, sum(value), sum(value) filter (sex = 'male') from official_projections
            where source = 'ine_2024' and series = ? and is_published and year in (2038, 2073)
            group by year order by year"""
        for year, people, men in answer(warehouse, sql, flow):
            native = (men - of_foreign * people) / (of_native - of_foreign)
            print(f"| {flow} | {year} | {native:.0f} | {people - native:.0f} |")


def print_fertility(warehouse: Path) -> None:
    errors = _errors(warehouse, "central")
    nudged = [_errors(warehouse, f"nudge_{number}") for number in range(len(FITTED))]
    slopes = np.transpose(nudged - errors)
    moves = -np.linalg.solve(
        slopes.T @ slopes + DAMPING**2 * np.eye(len(FITTED)), slopes.T @ errors
    )
    print("| parameter | birthplace | year | now | fitted |\n|---|---|---|--:|--:|")
    for row, move in zip(FITTED, moves, strict=True):
        fitted = float(row["value"]) + move * STEPS[row["parameter"]]
        cells = [row[column] for column in ("parameter", "birthplace", "year", "value")]
        print(f"| {' | '.join(cells)} | {fitted:.3f} |")
    before, after = (np.sqrt(np.mean(each**2)) for each in (errors, errors + slopes @ moves))
    print(f"\nRoot mean square error, in steps: {before:.2f} now, {after:.2f} fitted.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        layers = [
            *(data_folder() / name for name in FULL_DATA),
            write_nudges(Path(scratch, "data")),
        ]
        nudged = build(Path(scratch, "nudged.duckdb"), *layers)
        print_migrants(nudged)
        print()
        print_fertility(nudged)
