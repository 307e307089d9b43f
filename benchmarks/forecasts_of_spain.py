"""`forecast` on Spain's past: against INE's editions, and in its provinces.

python benchmarks/forecasts_of_spain.py DATA
"""

import shutil
import tempfile
from pathlib import Path

import click
import duckdb
from tabulate import tabulate

from cohortes.backtesting.trials import FORECAST, Trials
from cohortes.building.build import Builder
from cohortes.building.progress import Listener

LAYERS = ("spain", "spain-2025-update", "spain-2026-update")
TRIALS = Trials([FORECAST], [2012, 2014, 2016, 2018, 2020], [14], 2026, 1000)
# The provinces' stocks begin in 2012, and are counts up to 2024.
REGIONAL_BASE_YEARS, REGIONAL_HORIZON, REGIONAL_TRAJECTORIES = (2014, 2016, 2018), 2024, 100

# Each edition in the last counted year for which it has a total. That of 2016 has none before
# 2031, so it is read off the straight line to it. The census of 2021 revised the editions' base
# populations, so their growth is also applied to today's.
EDITIONS = r"""
    with counted as (select year, population from indicators where scenario = 'observed'),
    totals as (
        select
            regexp_extract(source, '\d{4}')::integer as base_year, year, value,
            first(value) over by_year as ine_base,
            (lead(value) over by_year - value) / (lead(year) over by_year - year) as slope
        from official_projections
        where
            starts_with(source, 'published_ine') and series = 'population' and sex = 'all'
            and birthplace = 'all' and age_from = 0 and age_to is null
        window by_year as (partition by source order by year)
        qualify year = max(year) filter (year <= 2026) over (partition by source)
    ),
    editions as (
        select
            base_year, ine_base, if(year > base_year, year, 2026) as year,
            if(year > base_year, value, value + slope * (2026 - year)) as ine
        from totals
    )
    select
        base_year as edition,
        year,
        100 * (ine / counted.population - 1) as "INE's error, %",
        100 * (ine / ine_base * base.population / counted.population - 1) as "on today's base",
        100 * (own.population / counted.population - 1) as "forecast's error, %",
        case
            when counted.population between lower_80 and upper_80 then '80%'
            when counted.population between lower_95 and upper_95 then '95%'
            else 'neither'
        end as "held by"
    from editions
    inner join counted using (year)
    inner join (select year as base_year, population from counted) as base using (base_year)
    inner join scenarios using (base_year)
    inner join indicators as own using (scenario, year)
    inner join prediction_intervals using (scenario, year)
    where indicator = 'population'
    order by edition
"""
# A province's share of the nation tests its own shocks, apart from the nation's luck.
PROVINCES = """
    with simulated as (
        select
            scenario, year, region, population,
            population / sum(population) over (partition by scenario, year, trajectory) as share
        from regional_trajectories
        semi join (from regions where level = 'region') using (region)
    ),
    counted as (
        select
            year, region, population,
            population / sum(population) over (partition by year) as share
        from regional_indicators where scenario = 'observed'
    ),
    ranks as (
        select
            year - base_year as years_ahead,
            abs(avg((simulated.population < counted.population)::integer) - 0.5) as of_population,
            abs(avg((simulated.share < counted.share)::integer) - 0.5) as of_share
        from simulated
        inner join counted using (year, region)
        inner join scenarios using (scenario)
        group by scenario, year, base_year, region
    )
    select
        years_ahead,
        count(*) as cases,
        100 * avg((of_population <= 0.4)::integer) as "population in the 80%",
        100 * avg((of_population <= 0.475)::integer) as "in the 95%",
        100 * avg((of_share <= 0.4)::integer) as "share of Spain in the 80%",
        100 * avg((of_share <= 0.475)::integer) as "in the 95% "
    from ranks where years_ahead in (1, 5, 10) group by all order by all
"""


def write_layer(folder: Path) -> None:
    TRIALS.write(folder)
    scenarios = duckdb.read_csv(str(folder / "scenarios.csv")).df()
    regional = scenarios.base_year.isin(REGIONAL_BASE_YEARS)
    scenarios.loc[regional, "regional_horizon"] = str(REGIONAL_HORIZON)
    scenarios.to_csv(folder / "scenarios.csv", index=False)
    with (folder / "settings.csv").open("a", encoding="utf-8", newline="") as file:
        for name in scenarios.scenario[regional]:
            file.write(f"{name},regional_trajectories,{REGIONAL_TRAJECTORIES}\r\n")


def without_regional_migration(layer: Path, folder: Path) -> str:
    """A copy whose provinces' migration follows from their stocks, as its tables begin too late."""
    folder.mkdir(parents=True)
    for path in layer.glob("*.csv"):
        if path.stem in ("immigration", "emigration"):
            rows = duckdb.read_csv(str(path), all_varchar=True).filter("region = 'ES'")
            rows.to_csv(str(folder / path.name))
        elif path.stem not in ("internal_migration", "scenarios", "hypotheses", "settings"):
            shutil.copyfile(path, folder / path.name)
    return str(folder)


def tables(warehouse: Path) -> str:
    with duckdb.connect(warehouse, read_only=True) as connection:
        return "\n\n".join(
            tabulate(table.fetchall(), table.columns, "github", floatfmt=".1f")
            for table in map(connection.sql, (EDITIONS, PROVINCES))
        )


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--warehouse", type=Path, help="Keep the results in this file.")
def main(data: Path, warehouse: Path | None) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        warehouse = warehouse or Path(scratch, "spain.duckdb")
        write_layer(layer := Path(scratch, "trials"))
        folders = [without_regional_migration(data / name, Path(scratch, name)) for name in LAYERS]
        folders.append(str(layer))
        with Builder(warehouse, folders, Listener(), only=list(TRIALS.scenarios)) as builder:
            builder.build()
        print(tables(warehouse))


if __name__ == "__main__":
    main()
