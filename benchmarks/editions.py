"""How near the example scenarios come to the figures that their authors published.

cohortes build --data SPAIN --data examples/editions --data examples/covid
python benchmarks/editions.py cohortes.duckdb
"""

import sys
from pathlib import Path

from targets import Check, indicator, percent_off, tables, worst_year

# Scenario, year, published population, and target in percent.
POPULATIONS = [
    ("ine_2020", 2035, 48_284_479, 1),
    ("ine_2020", 2070, 50_589_811, 3),
    ("ine_2020_fertility_high", 2070, 54_239_688, 3),
    ("ine_2020_fertility_low", 2070, 47_049_762, 3),
    ("ine_2020_migration_high", 2070, 54_756_279, 3),
    ("ine_2020_migration_low", 2070, 46_438_270, 3),
    ("ine_2020_high", 2070, 58_598_034, 3),
    ("ine_2020_low", 2070, 43_088_791, 3),
    ("ine_2020_migration_zero", 2070, 33_041_309, 3),
    ("ine_2016", 2031, 45_886_177, 2),
    ("ine_2016", 2066, 41_068_643, 5),
    ("ine_2016_index_by_group", 2031, 45_886_177, 2),
    ("ine_2016_index_by_group", 2066, 41_068_643, 5),
    ("ine_2012", 2052, 41_500_000, 5),
    ("no_pandemic", 2031, 49_780_000, 1),
    ("covid_short", 2031, 49_410_000, 1),
    ("covid_medium", 2031, 48_640_000, 1),
    ("covid_long", 2031, 47_380_000, 1),
]

# Scenario, indicator, year, published value, and target in the indicator's own unit.
LEVELS = [
    ("ine_2012", "tfr", 2031, 1.51, 0.05),
    ("ine_2012", "tfr", 2051, 1.56, 0.05),
    ("ine_2012", "e0_male", 2051, 86.9, 0.5),
    ("ine_2012", "e0_female", 2051, 90.7, 0.5),
]


def earlier_editions(warehouse: Path) -> list[Check]:
    in_2018 = worst_year(warehouse, "ine_2018", "published_ine_2018", "population")
    checks = [Check("`ine_2018`: population, worst year", in_2018, "%", 3)]
    for scenario, year, published, target in POPULATIONS:
        error = percent_off(warehouse, scenario, "population", year, published)
        quantity = f"`{scenario}`: {published:,} people in {year}"
        checks.append(Check(quantity, error, "%", target))
    for scenario, name, year, level, target in LEVELS:
        error = indicator(warehouse, scenario, name, year) - level
        checks.append(Check(f"`{scenario}`: {name} of {level} in {year}", error, "", target))
    return checks


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print(*tables("Earlier editions", earlier_editions(Path(sys.argv[1]))), sep="\n")
