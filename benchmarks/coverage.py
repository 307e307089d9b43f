"""How often Spain's observed figures fell inside the prediction intervals of past base years.

Adds 1,000 trajectories to each national scenario of examples/backtest, and prints the tables of
docs/uncertainty.md. Run: python benchmarks/coverage.py DATA
"""

import csv
import subprocess
import sys
import tempfile
from pathlib import Path

import click
import duckdb
from tabulate import tabulate

BACKTESTS = Path(__file__).resolve().parents[1] / "examples" / "backtest"
TRAJECTORIES = 1000
INDICATORS = [
    "population",
    "old_dependency",
    "ageing_index",
    "births",
    "deaths",
    "immigration",
    "emigration",
    "tfr",
    "e0_female",
    "e0_male",
]

# A stock is judged in the year whose flows led to it, so the base year's own is not counted.
OUTCOMES = f"""
    create temporary table outcomes as
    select
        split_part(based_on, '_', 2) as method,
        indicator,
        list_position({INDICATORS}, indicator) as position,
        year - (position <= 3)::integer as flow_year,
        flow_year - base_year + 1 as years_ahead,
        observed between lower_80 and upper_80 as in_80,
        observed between lower_95 and upper_95 as in_95,
        observed > upper_80 as above_80,
        (upper_80 - lower_80) / 2 / median as half_width
    from prediction_intervals
    inner join scenarios using (scenario)
    inner join (
        unpivot (
            select year, {", ".join(INDICATORS)} from indicators where scenario = 'observed'
        ) on columns(* exclude (year)) into name indicator value observed
    ) using (year, indicator)
    where starts_with(based_on, 'backtest_') and years_ahead > 0;

    create temporary macro percent(share) as format('{{:.0f}}%', 100 * share);
    create temporary macro rate(hit) as percent(avg(hit::integer))
"""
TABLES = {
    "The model of central": """
        select parameter, round(value, 3) as value, origin, years_used from uncertainty_parameters
        where scenario = 'central' order by parameter like '%correlation', parameter
    """,
    "The population of central, in millions": """
        select year, round(columns('^population$|^median$|^(lower|upper)_') / 1e6, 1)
        from prediction_intervals inner join indicators using (scenario, year)
        where scenario = 'central' and indicator = 'population' and year in (2029, 2039, 2074)
        order by year
    """,
    "Coverage by indicator": """
        select
            indicator, count(*) as cases, rate(in_80) as "in 80%", rate(in_95) as "in 95%",
            rate(above_80) as "above 80%",
            rate(if(flow_year < 2020, in_80, null)) as "in 80%, before 2020"
        from outcomes group by indicator, position order by position
    """,
    "Coverage of the population by years ahead": """
        select
            years_ahead, count(*) as cases, rate(in_80) as "in 80%", rate(in_95) as "in 95%",
            format('{:.1f}%', 100 * avg(half_width)) as "half width of 80%"
        from outcomes where indicator = 'population' group by years_ahead order by years_ahead
    """,
    "Coverage by method": """
        select
            method, rate(in_80) as "all in 80%", rate(in_95) as "all in 95%",
            rate(if(indicator = 'population', in_80, null)) as "population in 80%"
        from outcomes group by rollup (method) order by method
    """,
    "Base years whose variances are estimated": """
        select parameter, list_sort(list(distinct base_year) filter (origin != 'default')) as years
        from uncertainty_parameters inner join scenarios using (scenario)
        where scenario != 'central' and ends_with(parameter, '_sd') group by all order by all
    """,
    "Impossible trajectories": "select sum(impossible), sum(trajectories) from simulations",
}


def write_layer(folder: Path) -> None:
    """A child of each national backtest, which differs from it only in having trajectories."""
    with (BACKTESTS / "scenarios.csv").open(encoding="utf-8") as file:
        names = [row["scenario"] for row in csv.DictReader(file) if not row["regional_horizon"]]
    (folder / "scenarios.csv").write_text(
        "scenario,based_on,base_year,horizon,regional_horizon,description\n"
        + "".join(f"simulated_{name},{name},,,,\n" for name in names)
    )
    (folder / "settings.csv").write_text(
        "scenario,setting,value\n"
        + "".join(f"simulated_{name},trajectories,{TRAJECTORIES}\n" for name in names)
    )


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False))
@click.option("--warehouse", type=Path, help="Keep the results in this file.")
def main(data: str, warehouse: Path | None) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        layer = Path(scratch, "trajectories")
        layer.mkdir()
        write_layer(layer)
        warehouse = warehouse or Path(scratch, "coverage.duckdb")
        command = [sys.executable, "-m", "cohortes", "build", f"--warehouse={warehouse}"]
        command += [f"--data={folder}" for folder in (data, BACKTESTS, layer)]
        if status := subprocess.run(command, stdout=subprocess.DEVNULL, check=False).returncode:
            sys.exit(status)
        with duckdb.connect(warehouse, read_only=True) as connection:
            connection.execute(OUTCOMES)
            for title, sql in TABLES.items():
                result = connection.sql(sql)
                print(f"\n{title}\n\n{tabulate(result.fetchall(), result.columns, 'github')}")


if __name__ == "__main__":
    main()
