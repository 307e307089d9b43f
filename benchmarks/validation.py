"""How close the built-in scenarios come to INE's 2024 edition: the table of docs/validation.md.

    python benchmarks/validation.py [DATA]

DATA holds `spain/` (the full dataset) and `official/` (INE's results). The tests assert on these
same rows.
"""

import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import duckdb

# INE's press release: the population of 2074, and growth from 2024 to 2039 in percent.
VARIANTS = {"migration_zero": 32e6, "low": 44.8e6, "high": 65e6}
COMMUNITIES = {
    "CA04": 19.0,
    "CA10": 19.0,
    "CA14": 17.2,
    "CA09": 15.4,
    "CA13": 15.1,
    "CA01": 8.0,
    "CA07": -0.7,
    "CA03": -4.1,
}
POPULATION = {2039: 53_747_905, 2074: 54_588_195}


@dataclass(frozen=True)
class Check:
    quantity: str
    unit: str
    tolerance: float
    error: float


def against_ine(warehouse: Path, official: Path) -> list[Check]:
    with duckdb.connect(str(warehouse), read_only=True) as connection:
        connection.register("ine_rows", connection.read_csv(str(official / "ine_2024.csv")))

        def one(sql: str) -> float:
            [(number,)] = connection.execute(sql).fetchall()
            return float(number)

        def worst(series: str, error: str, until: int = 2074) -> float:
            return one(f"""
                select max(abs({error})) from indicators join (
                    select year, sum(value) as ine from ine_rows
                    where series = '{series}' and sex != 'all' and year <= {until} group by year
                ) using (year) where scenario = 'central'""")

        def relative(series: str, until: int = 2074) -> float:
            return worst(series, f"100 * ({series} / ine - 1)", until)

        by_age = "join (select *, age_from as age from ine_rows) using (year, sex, age)"
        misplaced = one(f"""
            select max(share) from (
                select 100 * sum(abs(ours - value)) / sum(value) as share
                from (
                    select year, sex, age, sum(population) as ours from population
                    where scenario = 'central' group by all
                ) {by_age} where series = 'population' group by year)""")
        tables = f"from life_tables {by_age} where scenario = 'central' and series ="
        e0 = one(f"select max(abs(life_expectancy - value)) {tables} 'life_expectancy' and age = 0")
        qx = one(f"select 100 * median(abs(qx / value - 1)) {tables} 'qx' and age < 100")
        checks = [
            Check("Population, worst year to 2039", "%", 0.5, relative("population", 2039)),
            Check("Population, worst year to 2074", "%", 1.5, relative("population")),
            Check("People at the wrong sex and age, worst year", "%", 2.5, misplaced),
            Check("Births, worst year", "%", 3, relative("births")),
            Check("Deaths, worst year", "%", 3, relative("deaths")),
            *(
                Check(f"{flow.title()}, worst year", " persons", 3, worst(flow, f"{flow} - ine"))
                for flow in ("immigration", "emigration")
            ),
            Check("Life expectancy at birth, worst year and sex", " years", 0.35, e0),
            Check("Risk of death, median over years, sexes and ages", "%", 3, qx),
        ]
    variants = [_population(warehouse, name, 2074, ine, 3) for name, ine in VARIANTS.items()]
    return checks + variants


def communities(warehouse: Path) -> list[Check]:
    with duckdb.connect(str(warehouse), read_only=True) as connection:
        growth = connection.execute("""
            select region, region_name,
                100 * (arg_max(population, year) / arg_min(population, year) - 1) as growth
            from group_indicators where scenario = 'central'
            group by all order by growth desc""").fetchall()
    return [
        Check(
            f"{name}: {ours:+.1f}% against {COMMUNITIES[code]:+.1f}%",
            " points",
            2.5,
            ours - COMMUNITIES[code],
        )
        for code, name, ours in growth
        if code in COMMUNITIES
    ]


def from_summary_figures(warehouse: Path) -> list[Check]:
    return [
        _population(warehouse, "central", year, POPULATION[year], tolerance)
        for year, tolerance in ((2039, 1), (2074, 3))
    ]


def _population(warehouse: Path, scenario: str, year: int, ine: float, tolerance: float) -> Check:
    with duckdb.connect(str(warehouse), read_only=True) as connection:
        sql = "select population from indicators where scenario = ? and year = ?"
        [(ours,)] = connection.execute(sql, [scenario, year]).fetchall()
    quantity = f"`{scenario}` in {year}: {ours / 1e6:.2f} M against {ine / 1e6:.2f} M"
    return Check(quantity, "%", tolerance, 100 * (ours / ine - 1))


def _print(title: str, checks: list[Check]) -> None:
    print(f"\n| {title} | Error | Tolerance |\n|---|---|---|")
    for check in checks:
        error = f"{abs(check.error):.2f}{check.unit}"
        print(f"| {check.quantity} | {error} | {check.tolerance:g}{check.unit} |")


def main() -> None:
    default = os.environ.get("COHORTES_TEST_DATA", Path(__file__).parents[2] / "shared" / "data")
    data = Path(sys.argv[1] if len(sys.argv) > 1 else default)
    with tempfile.TemporaryDirectory() as folder:

        def build(name: str, *arguments: str | Path) -> Path:
            warehouse = Path(folder, name)
            command = [sys.executable, "-m", "cohortes", "build", "--warehouse", warehouse]
            subprocess.run([*command, *arguments], check=True, stdout=sys.stderr)
            return warehouse

        _print("Built-in dataset", from_summary_figures(build("builtin.duckdb")))
        if not (data / "spain").is_dir():
            sys.exit(
                f"\nThe other rows need spain/ and official/ in {data}: see docs/validation.md."
            )
        spain = build("spain.duckdb", "--data", data / "spain")
        _print("Full data, nation", against_ine(spain, data / "official"))
        _print("Full data, growth of communities 2024-2039", communities(spain))


if __name__ == "__main__":
    main()
