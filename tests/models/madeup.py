"""Made-up datasets, written as a user would write them."""

import csv

import numpy as np
import support

SERIES = support.SERIES.split(",")
HEADERS = {
    "regions": ["region", "name", "level", "parent"],
    "scenarios": [
        "scenario",
        "based_on",
        "base_year",
        "horizon",
        "regional_horizon",
        "description",
    ],
    "hypotheses": ["scenario", "parameter", "sex", "birthplace", "year", "value", "operation"],
    "settings": ["scenario", "setting", "value"],
    "sources": ["source", "rank"],
    "life_tables": ["source", "year", "region", "sex", "age", "qx", "ax"],
    "internal_migration": [*SERIES[:3], "destination", *SERIES[3:]],
    "deaths": [*SERIES, "birth_year"],
}
SEXES = ("female", "male")
AGES = np.arange(101)
HAZARD = 0.0005 + 0.00003 * np.exp(0.095 * AGES) + 0.004 * (AGES == 0)
SURVIVING = np.exp(-np.cumsum(HAZARD) + HAZARD / 2)
FERTILITY = 0.11 * np.exp(-(((AGES - 29) / 8) ** 2)) * (AGES >= 15) * (AGES < 50)
MOBILITY = 0.002 + 0.02 * np.exp(-(((AGES - 27) / 10) ** 2))


def write(folder, **files):
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in files.items():
        header = HEADERS.get(name, SERIES)
        with (folder / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
            padded = ([*row, *[""] * (len(header) - len(row))] for row in rows)
            csv.writer(file).writerows([header, *padded])
    return folder


def series(sizes, years, per_person, *, width=1, open_age=100, birthplaces=("all",), whole=False):
    """Rows for each region of `sizes` (births a year): its stationary people times `per_person`."""
    rows = []
    for region, size in sizes.items():
        for birthplace, share in zip(birthplaces, (1, 0.2), strict=False):
            figures = size / 2 * share * SURVIVING * per_person
            for first in range(0, open_age + 1, width):
                last = "" if first == open_age else first + width - 1
                value = figures[first : None if last == "" else last + 1].sum()
                value = round(value) if whole else value
                rows += [
                    ("made_up", year, region, sex, birthplace, first, last, value)
                    for year in years
                    for sex in SEXES
                ]
    return rows


def observed(sizes, **detail):
    years = range(2016, 2020)
    return {
        "population": series(sizes, range(2016, 2021), 1, **detail),
        "births": series(sizes, years, FERTILITY / 2, **detail),
        "deaths": series(sizes, years, HAZARD, **detail),
        "immigration": series(sizes, years, MOBILITY, **detail),
        "emigration": series(sizes, years, MOBILITY / 2, **detail),
    }


def moves(sizes, rate):
    return [
        ("made_up", 2019, origin, destination, "all", "all", 0, "", rate * min(size, other))
        for origin, size in sizes.items()
        for destination, other in sizes.items()
        if origin != destination
    ]
