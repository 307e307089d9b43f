"""How close the scenarios come to what INE published: the tables of docs/validation.md.

    python benchmarks/validation.py [DATA]

DATA holds the folders of FULL_DATA below. The tests assert on these same rows.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from editions import earlier_editions
from ine_layer import write_layer
from targets import Check, answer, indicator, percent_off, tables, worst_year

ROOT = Path(__file__).resolve().parents[1]
FULL_DATA = ("spain", "spain-2025-update", "spain-2026-update", "official")
EXAMPLES = ("editions", "covid")

# From INE's press releases. Growth is in percent, over 2024-2039 and 2026-2036.
GROWTH_2024 = {
    "CA04": 19.0, "CA10": 19.0, "CA14": 17.2, "CA09": 15.4,
    "CA13": 15.1, "CA01": 8.0, "CA07": -0.7, "CA03": -4.1,
}  # fmt: skip
GROWTH_2026 = {
    "CA01": 4.0, "CA02": 4.7, "CA03": -0.4, "CA04": 12.5, "CA05": 8.2, "CA06": 2.2, "CA07": 0.0,
    "CA08": 6.4, "CA09": 9.8, "CA10": 12.8, "CA11": -2.7, "CA12": 0.4, "CA13": 11.4, "CA14": 9.5,
    "CA15": 7.3, "CA16": 2.3, "CA17": 5.6, "CA18": -0.7, "CA19": 1.8,
}  # fmt: skip
SHARE_65_PLUS_2026 = {2041: 27.3, 2076: 30.9}

TFR = "fertility by birthplace, calibrated to INE's TFR and mean age"
NODES = "the smoothing nodes, found from these totals"
RANGE = "the fertility variants, calibrated to this range"


def edition_2026(warehouse: Path, scenario: str) -> list[Check]:
    checks = _published_totals(warehouse, scenario, "published_ine_2026", 0.5)
    for year, share in SHARE_65_PLUS_2026.items():
        error = indicator(warehouse, scenario, "share_65_plus", year) - share
        quantity = f"`{scenario}`: {share}% aged 65 and over in {year}"
        checks.append(Check(quantity, error, " points", 0.3))
    errors = _growth_errors(warehouse, scenario, 2036, GROWTH_2026)
    mean = sum(map(abs, errors.values())) / len(GROWTH_2026)
    quantity = f"`{scenario}`: growth of the 19 communities to 2036, mean error"
    return [*checks, Check(quantity, mean, " points", 1)]


def edition_2024(warehouse: Path) -> list[Check]:
    def worst(name: str, measure: str = "percent_difference") -> float:
        return worst_year(warehouse, "central", "ine_2024", name, measure)

    def variant(scenario: str, published: int, fitted: str = "") -> Check:
        error = percent_off(warehouse, scenario, "population", 2074, published)
        return Check(f"`{scenario}`: {published:,} people in 2074", error, "%", 3, fitted)

    e0 = max((worst(f"e0_{sex}", "difference") for sex in ("male", "female")), key=abs)
    flows = max((worst(flow, "difference") for flow in ("immigration", "emigration")), key=abs)
    mean_age = worst("mean_age_childbearing", "difference")
    engine = worst_year(warehouse, "ine_components", "ine_2024", "population")
    growth = _growth_errors(warehouse, "central", 2039, GROWTH_2024)
    return [
        Check("Population from INE's own components, worst year", engine, "%", 0.05),
        Check("Population, worst year", worst("population"), "%", 0.3),
        Check("People at the wrong sex and age, worst year", _misplaced(warehouse), "%", 0.9),
        Check("Deaths, worst year", worst("deaths"), "%", 1.5),
        Check("Life expectancy at birth, worst year and sex", e0, " years", 0.35),
        Check("Risk of death, median error over years, sexes and ages", _qx(warehouse), "%", 3),
        variant("migration_zero", 32_000_000),
        *(Check(f"Growth to 2039: {name}", gap, " points", 1.5) for name, gap in growth.items()),
        Check("Births, worst year", worst("births"), "%", 1, TFR),
        Check("TFR, worst year", worst("tfr", "difference"), "", 0.01, TFR),
        Check("Mean age at childbearing, worst year", mean_age, " years", 0.1, TFR),
        Check("Immigrants and emigrants, worst year", flows, " persons", 3, NODES),
        variant("low", 44_800_000, RANGE),
        variant("high", 65_000_000, RANGE),
    ]


def from_summary_figures(warehouse: Path) -> list[Check]:
    """Both editions, from the built-in dataset, in the years whose totals are built in."""
    return [
        *_published_totals(warehouse, "central_2026", "published_ine_2026", 0.8),
        *_published_totals(warehouse, "central", "published_ine_2024", 0.8),
    ]


def every_year_from_summary_figures(warehouse: Path, full: Path) -> Check:
    """The same for each year of the 2024 edition, whose results the warehouse `full` holds."""
    sql = "select year, value from official_indicators where source = ? and indicator = ?"
    totals = answer(full, sql, "ine_2024", "population")
    errors = [percent_off(warehouse, "central", "population", *total) for total in totals]
    return Check("`central`: population, worst year", max(errors, key=abs), "%", 0.8)


def _published_totals(warehouse: Path, scenario: str, source: str, target: float) -> list[Check]:
    sql = """select year, reference_value, percent_difference from comparison
        where projection = ? and reference = ? and indicator = 'population' order by year"""
    _base_year, *projected = answer(warehouse, sql, scenario, source)
    return [
        Check(f"`{scenario}`: {people:,.0f} people in {year}", error, "%", target)
        for year, people, error in projected
    ]


def _growth_errors(
    warehouse: Path, scenario: str, until: int, published: dict[str, float]
) -> dict[str, float]:
    sql = """select region, region_name,
            100 * (arg_max(population, year) / arg_min(population, year) - 1)
        from group_indicators where scenario = ? and year <= ? group by all"""
    ours = {code: (name, growth) for code, name, growth in answer(warehouse, sql, scenario, until)}
    return {
        f"{ours[code][0]}, {theirs:+.1f}%": ours[code][1] - theirs
        for code, theirs in published.items()
    }


_INE_BY_AGE = """(select year, sex, age_from as age, value from official_projections
    where source = 'ine_2024' and series = ? and is_published)"""


def _misplaced(warehouse: Path) -> float:
    sql = f"""select 100 * sum(abs(ours - value)) / sum(value)
        from (
            select year, sex, age, sum(population) as ours from population
            where scenario = 'central' group by all
        ) join {_INE_BY_AGE} using (year, sex, age) group by year"""
    return max(share for (share,) in answer(warehouse, sql, "population"))


def _qx(warehouse: Path) -> float:
    sql = f"""select 100 * median(abs(qx / value - 1))
        from life_tables join {_INE_BY_AGE} using (year, sex, age)
        where scenario = 'central' and age < 100"""
    [(error,)] = answer(warehouse, sql, "qx")
    return error


def report(builtin: Path, full: Path | None) -> dict[str, list[Check]]:
    if full is None:
        return {"Built-in data": from_summary_figures(builtin)}
    return {
        "Built-in data": [
            *from_summary_figures(builtin),
            every_year_from_summary_figures(builtin, full),
        ],
        "2026 edition": [*edition_2026(full, "ine_window"), *edition_2026(full, "central_2026")],
        "2024 edition": edition_2024(full),
        "Earlier editions": earlier_editions(full),
    }


def build(warehouse: Path, *folders: Path) -> Path:
    layers = [argument for folder in folders for argument in ("--data", folder)]
    command = [sys.executable, "-m", "cohortes", "build", "--warehouse", warehouse, *layers]
    subprocess.run(command, check=True, stdout=sys.stderr)
    return warehouse


def data_folder() -> Path:
    default = os.environ.get("COHORTES_TEST_DATA", ROOT.parent / "shared" / "data")
    return Path(sys.argv[1] if len(sys.argv) > 1 else default)


def main() -> None:
    data = data_folder()
    lacking = [name for name in FULL_DATA if not (data / name).is_dir()]
    with tempfile.TemporaryDirectory() as folder:
        builtin, full = build(Path(folder, "builtin.duckdb")), None
        if not lacking:
            layers = [data / name for name in FULL_DATA]
            layers += [ROOT / "examples" / name for name in EXAMPLES]
            layers.append(write_layer(Path(folder, "layer"), data / "official"))
            full = build(Path(folder, "full.duckdb"), *layers)
        found = report(builtin, full)
    for title, checks in found.items():
        print(*tables(title, checks), sep="\n")
    independent = [check for checks in found.values() for check in checks if not check.fitted]
    print(f"{sum(check.is_met for check in independent)} of {len(independent)} checks are met.")
    if lacking:
        print(f"The others need {', '.join(lacking)} in {data}: see docs/validation.md.")


if __name__ == "__main__":
    main()
