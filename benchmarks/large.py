"""Made-up countries of any size, to time builds on."""

import csv
import math
from collections.abc import Iterable, Iterator
from itertools import product
from pathlib import Path

BASE_YEAR = 2024
SERIES = "source,year,region,sex,birthplace,age_from,age_to,value"
BIRTHPLACES = {"native": 1.0, "foreign": 0.15}
REGIONS_IN_A_GROUP = 20


def country(
    folder: Path, *, regions: int = 0, years: int = 2, scenarios: int = 1, trajectories: int = 0
) -> Path:
    """Five-year age groups by sex, birthplace and region, and the moves between all regions.

    The first scenario projects the nation for 50 years, and the regions for 15.
    """
    folder.mkdir(parents=True)

    def write(name: str, header: str, rows: Iterable[Iterable[object]]) -> None:
        with (folder / f"{name}.csv").open("w", newline="") as file:
            csv.writer(file).writerows([header.split(","), *rows])

    sizes = {f"R{i}": 0.5 + i % 7 / 6 for i in range(regions)}
    parents = {code: f"G{i // REGIONS_IN_A_GROUP}" for i, code in enumerate(sizes)}
    write(
        "regions",
        "region,name,level,parent",
        [
            ("XX", "Nowhere", "nation", ""),
            *((group, group, "group", "XX") for group in sorted(set(parents.values()))),
            *((code, code, "region", parent) for code, parent in parents.items()),
        ],
    )

    past, areas = range(BASE_YEAR - years, BASE_YEAR), sizes or {"XX": 500.0}
    stocks = _cells(areas, range(past.start, BASE_YEAR + 1))
    write("population", SERIES, ([*labels, people] for labels, people in stocks))
    for name, rate in (("deaths", _mortality), ("immigration", _moving), ("emigration", _moving)):
        flows = _cells(areas, past)
        write(name, SERIES, ([*labels, people * rate(labels[5])] for labels, people in flows))
    births = (
        [*labels[:3], "all", *labels[4:], people * 0.12 * math.exp(-(((labels[5] - 27) / 8) ** 2))]
        for labels, people in _cells(areas, past)
        if labels[3] == "female" and 15 <= labels[5] < 50
    )
    write("births", SERIES, births)
    if sizes:
        moves = (
            (
                "made_up",
                year,
                origin,
                other,
                "all",
                "all",
                0,
                "",
                1000 * size * sizes[other] / regions,
            )
            for year, (origin, size), other in product(past, sizes.items(), sizes)
            if origin != other
        )
        write("internal_migration", SERIES.replace("region", "region,destination"), moves)

    variants = {f"variant_{i}": i / scenarios for i in range(1, scenarios)}
    first = ("base", "", BASE_YEAR, BASE_YEAR + 50, BASE_YEAR + 15 if sizes else "")
    write(
        "scenarios",
        "scenario,based_on,base_year,horizon,regional_horizon",
        [first, *((name, "base", "", "", "") for name in variants)],
    )
    write(
        "hypotheses",
        "scenario,parameter,year,value",
        [(name, "tfr", 2050, 1.3 + step) for name, step in variants.items()],
    )
    write("settings", "scenario,setting,value", [("base", "trajectories", trajectories)])
    return folder


def _cells(sizes: dict[str, float], years: range) -> Iterator[tuple[list, float]]:
    axes = (years, sizes, ("female", "male"), BIRTHPLACES, range(0, 101, 5))
    for year, region, sex, birthplace, age in product(*axes):
        scale = 2500 * sizes[region] * BIRTHPLACES[birthplace] * (1 + math.sin(year) / 100)
        labels = ["made_up", year, region, sex, birthplace, age, "" if age == 100 else age + 4]
        yield labels, scale * math.exp(-(((age + 2.5) / 86) ** 8))


def _mortality(age: int) -> float:
    return min(0.6, 0.0004 + 0.00002 * math.exp((age + 2.5) / 10))


def _moving(age: int) -> float:
    return 0.002 + 0.015 * math.exp(-(((age - 25) / 12) ** 2))
