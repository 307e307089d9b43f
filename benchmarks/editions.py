"""How near the example scenarios come to the figures that their authors published.

cohortes build --data SPAIN --data examples/editions --data examples/covid
python benchmarks/editions.py cohortes.duckdb
"""

import sys
from typing import NamedTuple

import duckdb


class Target(NamedTuple):
    scenario: str
    indicator: str
    year: int
    published: float
    tolerance: float  # in percent for a population, else in the indicator's own unit

    @property
    def is_relative(self):
        return self.indicator == "population"

    @property
    def quantity(self):
        return f"`{self.scenario}`: {self.indicator} in {self.year}"

    def reached(self, connection):
        sql = f"select {self.indicator} from indicators where scenario = ? and year = ?"
        found = connection.execute(sql, [self.scenario, self.year]).fetchall()
        if not found:
            sys.exit(f"The warehouse has no {self.scenario} in {self.year}.\n{__doc__}")
        return found[0][0]

    def gap(self, reached):
        gap = reached - self.published
        return 100 * gap / self.published if self.is_relative else gap


TARGETS = [
    Target("ine_2012", "tfr", 2031, 1.51, 0.05),
    Target("ine_2012", "tfr", 2051, 1.56, 0.05),
    Target("ine_2012", "e0_male", 2051, 86.9, 0.5),
    Target("ine_2012", "e0_female", 2051, 90.7, 0.5),
    Target("ine_2012", "population", 2052, 41_500_000, 5),
    Target("ine_2016", "population", 2031, 45_886_177, 2),
    Target("ine_2016", "population", 2066, 41_068_643, 5),
    Target("ine_2020", "population", 2035, 48_284_479, 1),
    Target("ine_2020", "population", 2070, 50_589_811, 3),
    Target("ine_2020_migration_zero", "population", 2070, 33_041_309, 3),
    Target("no_pandemic", "population", 2031, 49_780_000, 1),
    Target("covid_short", "population", 2031, 49_410_000, 1),
    Target("covid_medium", "population", 2031, 48_640_000, 1),
    Target("covid_long", "population", 2031, 47_380_000, 1),
]


def table(connection):
    yield "| quantity | published | reached | gap | tolerance | met |"
    yield "|---|--:|--:|--:|--:|---|"
    for target in TARGETS:
        reached = target.reached(connection)
        gap = target.gap(reached)
        style, unit = (",.0f", "%") if target.is_relative else (".2f", "")
        yield (
            f"| {target.quantity} | {target.published:{style}} | {reached:{style}} "
            f"| {gap:+.2f}{unit} | {target.tolerance}{unit} "
            f"| {'yes' if abs(gap) <= target.tolerance else '**no**'} |"
        )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with duckdb.connect(sys.argv[1], read_only=True) as warehouse:
        print(*table(warehouse), sep="\n")
