"""How near the projected life expectancy of simulated towns stays to the true one.

python benchmarks/towns.py [--years 10]

A dataset holds one nation, so the towns follow one another in its history: each has its own years,
and a scenario whose windows see only those. One build thus projects a hundred towns.
"""

import argparse
import csv
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import numpy as np
from targets import answer

BUILDS, TOWNS_PER_BUILD = 2, 100
SMALLEST, LARGEST = 500, 5000
FIRST_YEAR, HORIZON = 1000, 50
SERIES = ("source", "year", "region", "sex", "birthplace", "age_from", "age_to", "value")
SCREENED = "select min(message) from data_quality where topic = 'plausibility' group by scenario"

# Gompertz and Makeham's law with an infant term, which is not the built-in standard.
AGES = np.arange(101)
HAZARDS = {
    sex: floor + level * np.exp(slope * (AGES + 0.5)) + 0.003 * (AGES == 0)
    for sex, floor, level, slope in [("male", 3e-4, 2.2e-5, 0.098), ("female", 1.5e-4, 5e-6, 0.109)]
}
FERTILITY = 0.15 * np.exp(-(((AGES - 30) / 8) ** 2)) * (AGES >= 15) * (AGES < 50)


def person_years(hazard: np.ndarray) -> np.ndarray:
    survivors = np.exp(hazard - np.cumsum(hazard))
    return survivors * np.where(AGES < 100, -np.expm1(-hazard), 1) / hazard


def add_town(tables: dict[str, list], rng: np.random.Generator, size: float, years: range) -> None:
    """A closed town of about `size` people, each of whom dies and gives birth by chance."""

    def record(series: str, year: int, sex: str, counts: np.ndarray, ages: np.ndarray) -> None:
        tables[series] += [
            ("simulated", year, "T", sex, "all", age, age if age < 100 else "", counts[age])
            for age in ages
        ]

    stationary = {sex: person_years(hazard) for sex, hazard in HAZARDS.items()}
    scale = size / sum(lived.sum() for lived in stationary.values())
    people = {sex: rng.poisson(scale * lived) for sex, lived in stationary.items()}
    for year in years:
        births = rng.poisson(FERTILITY * people["female"])
        record("births", year, "all", births, AGES[15:50])
        boys = rng.binomial(births.sum(), 0.512)
        for sex, born in (("male", boys), ("female", births.sum() - boys)):
            record("population", year, sex, people[sex], AGES)
            # Half a year at the age of 1 January, a birthday, and half a year at the next age.
            risk = -np.expm1(-HAZARDS[sex] / 2)
            before = rng.binomial(people[sex], risk)
            left = people[sex] - before
            older = np.r_[born, left[:99], left[99:].sum()]
            after = rng.binomial(older, risk)
            record("deaths", year, sex, before + after, AGES)
            people[sex] = older - after
        for flow in ("immigration", "emigration"):
            tables[flow].append(("simulated", year, "T", "all", "all", 0, "", 0))
    for sex, counts in people.items():
        record("population", years.stop, sex, counts, AGES)


def write_towns(folder: Path, seed: int, towns: int, years: int) -> Path:
    rng = np.random.default_rng(seed)
    tables: dict[str, list] = defaultdict(lambda: [SERIES])
    tables["regions"] = [("region", "name", "level", "parent"), ("T", "Towns", "nation", "")]
    tables["scenarios"] = [("scenario", "base_year", "horizon")]
    tables["settings"] = [("scenario", "setting", "value")]
    for town in range(towns):
        first = FIRST_YEAR + town * (years + 1)
        size = SMALLEST * (LARGEST / SMALLEST) ** rng.random()
        add_town(tables, rng, size, range(first, first + years))
        tables["scenarios"].append((f"town_{town}", first + years, first + years + HORIZON))
        tables["settings"] += [
            (f"town_{town}", window, years) for window in ("mortality_window", "fertility_window")
        ]
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in tables.items():
        with (folder / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
    return folder


def worst_errors(warehouse: Path) -> list[tuple[float, float]]:
    """Each town's widest gap to the truth in any year: for the sexes' mean, and for either sex."""
    sql = """select max(abs(men + women) / 2), max(greatest(abs(men), abs(women)))
        from (select scenario, e0_male - ? as men, e0_female - ? as women from indicators)
        where scenario != 'observed' group by scenario"""
    return answer(warehouse, sql, *(person_years(hazard).sum() for hazard in HAZARDS.values()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--years", type=int, default=10, choices=range(1, 19), help="of history")
    years = parser.parse_args().years
    errors, screened = [], []
    for seed in range(BUILDS):
        with tempfile.TemporaryDirectory() as scratch:
            data = write_towns(Path(scratch) / "data", seed, TOWNS_PER_BUILD, years)
            warehouse = Path(scratch) / "towns.duckdb"
            command = ["-m", "cohortes", "build", "--data", data, "--warehouse", warehouse]
            subprocess.run([sys.executable, *command], check=True, stdout=subprocess.DEVNULL)
            errors += worst_errors(warehouse)
            screened += answer(warehouse, SCREENED)
    print(f"{len(errors)} towns of {SMALLEST} to {LARGEST} people, with {years} years of deaths")
    print("| e0 of | Within 3 years (target 95%) | Within 6 (target 100%) | Worst |")
    print("|---|--:|--:|--:|")
    for name, gaps in zip(("both sexes", "the worse sex"), np.transpose(errors), strict=True):
        print(f"| {name} | {np.mean(gaps < 3):.1%} | {np.mean(gaps < 6):.1%} | {gaps.max():.1f} |")
    print(f"The plausibility screen warns of {len(screened)} towns")
    for (message,) in screened:
        print(f"- {message}")


if __name__ == "__main__":
    main()
