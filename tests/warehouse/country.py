"""A small made-up country that can be edited at random and written out as a dataset."""

import csv
import math

from models import madeup
from support import cohortes

SIZES = {"N": 1.0, "S": 0.6, "E": 0.3}
HYPOTHESES = {"tfr": (1.2, 2.2), "immigration": (500, 3000), "life_expectancy": (80, 84)}
HEADERS = {
    "hypotheses": "scenario,parameter,sex,birthplace,year,value,region",
    "schedules": "scenario,component,year,region,sex,birthplace,age_from,age_to,value",
}
SETTINGS = {
    "fertility_window": [1, 2, 5],
    "migration_window": [1, 3],
    "by_birthplace": ["false"],
    "trajectories": [20],
}


class Country:
    """Stocks of 2019 to 2021, and the flows between them."""

    def __init__(self, folder):
        self.data, self.warehouse = folder / "data", folder / "country.duckdb"
        self.last_year = 2019
        self.tables = {
            "regions": [
                ["XX", "Nowhere", "nation", ""],
                ["G", "Mainland", "group", "XX"],
                ["I", "Islands", "group", "XX"],
                ["N", "North", "region", "G"],
                ["S", "Peñón", "region", "G"],
                ["E", "East", "region", "I"],
            ],
            "scenarios": [
                ["base", "", 2021, 2027, 2024, ""],
                ["=1+1", "base", "", "", "", ""],
                ["x'; drop table y", "=1+1", "", "", "", ""],
                ["spare", "base", "", "", "", ""],
            ],
            "hypotheses": [["=1+1", "tfr", "all", "all", 2026, 2.0]],
            "schedules": [],
            "settings": [],
            "population": list(_stocks(2019)),
        }
        self.add_year()
        self.add_year()

    def write(self):
        """Write the dataset out as it stands."""
        madeup.write(self.data, **{n: rows for n, rows in self.tables.items() if n not in HEADERS})
        for name, header in HEADERS.items():
            with (self.data / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
                columns = header.split(",")
                padded = ([*row, *[""] * (len(columns) - len(row))] for row in self.tables[name])
                csv.writer(file).writerows([columns, *padded])

    def run(self, *arguments):
        self.write()
        return cohortes(*arguments, "--data", self.data, "--warehouse", self.warehouse)

    def build(self, *arguments):
        result = self.run("build", *arguments)
        assert result.returncode == 0, result.stderr
        return result.stdout

    def add_year(self):
        for name, row in _flows(self.last_year):
            self.tables.setdefault(name, []).append(row)
        self.last_year += 1
        self.tables["population"] += _stocks(self.last_year)

    def remove(self, scenario):
        for child in [row[0] for row in self.tables["scenarios"] if row[1] == scenario]:
            self.remove(child)
        for name in ("scenarios", "hypotheses", "schedules", "settings"):
            self.tables[name] = [row for row in self.tables[name] if row[0] != scenario]

    def edit(self, random):
        """Make one random change, and say which."""
        scenario = random.choice(self.tables["scenarios"])
        kind = random.choice(
            ["hypothesis", "setting", "add", "remove", "regions", "revise", "year", "rename", "net"]
        )
        if kind == "hypothesis":
            parameter = random.choice(list(HYPOTHESES))
            value = random.uniform(*HYPOTHESES[parameter])
            self.replace("hypotheses", [scenario[0], parameter, "all", "all", 2026, value])
        elif kind == "setting":
            setting = random.choice(list(SETTINGS))
            self.replace("settings", [scenario[0], setting, random.choice(SETTINGS[setting])])
        elif kind == "add" or (kind == "remove" and scenario[0] == "base"):
            base_year = random.choice(["", 2020, 2021])
            name = f"added_{random.randrange(10**6)}"
            self.tables["scenarios"].append([name, scenario[0], base_year, "", "", ""])
        elif kind == "remove":
            self.remove(scenario[0])
        elif kind == "regions" and scenario[0] != "base":
            scenario[4] = "" if scenario[4] else 2025
        elif kind == "revise":
            kind = random.choice(["population", "births", "deaths", "internal_migration"])
            random.choice(self.tables[kind])[-1] *= random.uniform(0.9, 1.1)
        elif kind == "net":  # which leaves migration to be derived from the stocks
            self.tables["immigration"], self.tables["emigration"] = [], []
        elif kind == "year" and self.last_year < 2024:
            self.add_year()
        else:
            random.choice(self.tables["regions"])[1] += " renamed"
        return f"{kind} ({scenario[0]})"

    def replace(self, table, row):
        self.tables[table] = [old for old in self.tables[table] if old[:2] != row[:2]] + [row]


def _groups(year):
    for region, size in SIZES.items():
        for sex in ("female", "male"):
            for birthplace, share in (("native", 1), ("foreign", 0.15)):
                for age in range(0, 101, 10):
                    people = (
                        20_000 * size * share * math.exp(-((age / 85) ** 5) + (year - 2019) / 200)
                    )
                    yield (
                        [
                            "census",
                            year,
                            region,
                            sex,
                            birthplace,
                            age,
                            "" if age == 100 else age + 9,
                        ],
                        people,
                    )


def _stocks(year):
    return ([*labels, people] for labels, people in _groups(year))


def _flows(year):
    for labels, people in _groups(year):
        region, sex, age = labels[2], labels[3], labels[5]
        yield "deaths", [*labels, people * min(0.5, 0.0002 + 0.00004 * math.exp(age / 10))]
        yield "immigration", [*labels, people * 0.004]
        yield "emigration", [*labels, people * 0.003]
        for destination in sorted(SIZES.keys() - {region}):
            moves = people * 0.005 * SIZES[destination]
            yield "internal_migration", [*labels[:3], destination, *labels[3:], moves]
        if sex == "female" and 10 <= age <= 40:
            rate = {10: 0.005, 20: 0.06, 30: 0.08, 40: 0.01}[age]
            yield "births", [*labels[:3], "all", *labels[4:], people * rate]
