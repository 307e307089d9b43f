"""A made-up country of five regions, with a scenario for each way of stating an assumption."""

import csv

import numpy as np
from models import madeup

SIZES = {"a": 4000, "b": 1500, "c": 300, "d": 2500, "e": 800}
REGIONS = [
    ("X", "Xland", "nation", ""),
    ("N", "North", "group", "X"),
    ("S", "South", "group", "X"),
    ("I", "Island", "group", "X"),
    *((code, code.upper(), "region", group) for code, group in zip(SIZES, "NNSSI", strict=True)),
]
HEADERS = {
    "hypotheses": "scenario,parameter,region,sex,birthplace,year,value,operation",
    "schedules": "scenario,component,year,region,sex,birthplace,age_from,age_to,value,ages",
}

# Each of these is tried under both values of regional_balance.
REGIONAL = {
    "fertile": [
        ("tfr", "a", "all", "all", 2022, 2.4),
        ("mean_age_childbearing", "S", "all", "all", 2022, 31),
        ("tfr", "b", "all", "foreign", 2020, 1.2, "multiply"),
    ],
    "healthy": [
        ("life_expectancy", "N", "all", "all", 2022, 80),
        ("life_expectancy", "c", "male", "all", 2020, 2, "add"),
        ("life_expectancy", "I", "female", "all", 2021, 70, "shock"),
    ],
    "moving": [
        ("net_internal_migration", "S", "all", "all", 2020, 900),
        ("net_internal_migration", "c", "all", "all", 2020, -50),
        ("immigration", "b", "all", "all", 2020, 500, "add"),
        ("emigration", "e", "all", "all", 2020, 0),
        ("net_migration", "d", "all", "all", 2020, -100),
    ],
}
HYPOTHESES = {
    **{name + mode: rows for name, rows in REGIONAL.items() for mode in ("", "_top_down")},
    "closed": [
        ("immigration", "", "all", "all", 2020, 0),
        ("emigration", "", "all", "all", 2020, 0),
    ],
    "reopened": [("immigration", "c", "all", "all", 2020, 120)],
    "net": [("net_migration", "", "all", "all", 2020, 1000)],
    "net_then_immigration": [("immigration", "", "all", "all", 2020, 1.5, "multiply")],
    "boom": [("net_migration", "", "all", "all", 2020, 20_000)],
    "exodus": [("net_migration", "", "all", "all", 2020, -70_000)],
    "more_net": [("net_migration", "", "all", "all", 2020, 300, "add")],
    "boys": [("male_share_of_births", "", "all", "all", 2020, 0.53)],
    "slip": [("immigration", "", "all", "all", 2025, 1.1)],
    "parent_of_grouped": [
        ("tfr", "", "all", "all", 2025, 3),
        ("emigration", "", "all", "all", 2025, 50),
    ],
    "rescaled": [
        ("tfr", "", "all", "all", 2020, 2),
        ("life_expectancy", "", "all", "all", 2020, 1, "add"),
        ("net_migration", "", "all", "all", 2020, -400),
    ],
    "nationalities": [("native_share_of_births", "", "all", "foreign", 2020, 0.3)],
}
PARENTS = {
    "reopened": "closed",
    "net_then_immigration": "net",
    "grouped": "parent_of_grouped",
    "rescaled": "grouped",
    "no_foreigners": "grouped",
    "grandchild": "fertile",
    "variant_of_variant": "variant",
}

FERTILITY_BY_GROUP = {15: 0.01, 20: 0.04, 25: 0.09, 30: 0.1, 35: 0.05, 40: 0.01}
NET_BY_GROUP = {(0, 14): 150, (15, 29): 900, (30, 49): 100, (50, 69): -400, (70, ""): -20}
DEATH_RATES_BY_GROUP = {
    (0, 0): 0.004,
    (1, 4): 0.0003,
    **{(age, age + 4): float(madeup.HAZARD[age : age + 5].mean()) for age in range(5, 85, 5)},
    (85, ""): 0.17,
}


def by_age(scenario, component, values, region="", sex="all", birthplace="all", ages="reached"):
    return [
        (scenario, component, 2020, region, sex, birthplace, age, age, value, ages)
        for age, value in enumerate(values)
    ]


def schedules():
    rows = [
        ("grouped", "fertility_rate", year, "", "all", "all", age, age + 4, rate * factor)
        for year, factor in ((2020, 1), (2024, 1.2))
        for age, rate in FERTILITY_BY_GROUP.items()
    ]
    for component, groups in (
        ("net_migration", NET_BY_GROUP),
        ("death_rate", DEATH_RATES_BY_GROUP),
    ):
        rows += [
            ("grouped", component, 2020, "", sex, "all", *ages, value)
            for sex in madeup.SEXES
            for ages, value in groups.items()
        ]
    qx = np.append(1 - np.exp(-madeup.HAZARD[:-1]), 1)
    rows += by_age("nationalities", "qx", qx, birthplace="native", ages="completed")
    rows += by_age("nationalities", "qx", qx * 0.8, birthplace="foreign", ages="completed")
    rows += by_age("nationalities", "naturalisation_rate", [0.03] * 101)
    rows += by_age("no_foreigners", "immigration", [0] * 101, birthplace="foreign")
    for name in ("local", "local_top_down"):
        rows += by_age(name, "fertility_rate", madeup.FERTILITY * 0.7, "c")
        rows += by_age(name, "death_rate", madeup.HAZARD * 1.3, "S")
        rows += by_age(name, "immigration", madeup.MOBILITY * madeup.SURVIVING * 500, "b")
        rows += by_age(name, "emigration", madeup.MOBILITY * madeup.SURVIVING * 100, "e")
    return rows


def write_table(folder, name, rows):
    header = HEADERS[name].split(",")
    with (folder / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
        padded = ([*row, *[""] * (len(header) - len(row))] for row in rows)
        csv.writer(file).writerows([header, *padded])


def write(folder):
    scheduled = schedules()
    names = {*HYPOTHESES, *PARENTS, *(row[0] for row in scheduled), "variant"}
    with_regions = {"nationalities": 2025}
    madeup.write(
        folder,
        regions=REGIONS,
        scenarios=[
            ("base", "", 2020, 2030, 2025),
            *((n, PARENTS.get(n, "base"), "", "", with_regions.get(n, "")) for n in sorted(names)),
        ],
        settings=[
            *((name, "regional_balance", "top_down") for name in names if "top_down" in name),
            ("variant", "inherit_regional_horizon", "true"),
        ],
        internal_migration=madeup.moves(SIZES, 0.3),
        **madeup.observed(SIZES, birthplaces=("native", "foreign")),
    )
    rows = [(name, *row) for name, given in HYPOTHESES.items() for row in given]
    write_table(folder, "hypotheses", rows)
    write_table(folder, "schedules", scheduled)
    return folder
