"""Backtest `forecast` on many countries, each with parameters that were estimated without it.

python benchmarks/forecasts.py DATA/world

Beside it stand constant rates and the trend methods, and as `trend_ar1` those trends with intervals
from plain autoregressions of the country's own past. It takes one build for each country.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import click
import duckdb
import numpy as np
import pooled_parameters
from pooling.history import History
from tabulate import tabulate

from cohortes.backtesting import scores
from cohortes.backtesting.trials import CONSTANT, FORECAST, Method, Trials
from cohortes.engine.intervals import quantiles
from cohortes.modelling.simulation import process
from cohortes.modelling.trajectories import load_simulation

ROOT = Path(__file__).resolve().parents[1]
PROJECT = ("python", "macros", "models", "seeds", "analyses", "tests/dbt")
FOLDS = 8
TREND = Method("trend", {"fertility_method": "log_trend", "mortality_method": "log_linear"})
TRIALS = Trials([FORECAST, CONSTANT, TREND], [1990, 1997, 2004], [5, 10, 20], 2024, 400)

_OWN_ESTIMATES = """
    select parameter, case
        when parameter like '%migration_persistence' then least(greatest(estimate, 0), 0.9)
        when parameter like '%persistence' then least(greatest(estimate, 0), 1)
        else estimate
    end
    from uncertainty_parameters where scenario = ? and estimate is not null
"""


def project_with(parameters, folder: Path) -> Path:
    """A copy of the project with another seed of pooled parameters."""
    for part in PROJECT:
        shutil.copytree(ROOT / part, folder / part)
    for name in ("dbt_project.yml", "profiles.yml"):
        shutil.copy(ROOT / name, folder)
    pooled_parameters.write(parameters, folder / pooled_parameters.SEED.relative_to(ROOT))
    return folder


def cases_of(warehouse: Path, trials: Trials = TRIALS):
    with duckdb.connect(warehouse, read_only=True) as connection:
        cases = connection.sql(scores.cases(trials.years_ahead)).df()
        plain = cases[cases.method == TREND.name].assign(method="trend_ar1")
        for year, rows in plain.groupby("base_year"):
            name = f"backtest_{TREND.name}_{year}"
            own = process(dict(connection.execute(_OWN_ESTIMATES, [name]).fetchall()), name)
            simulation = replace(load_simulation(warehouse, name), process=own)
            sample = simulation(range(trials.trajectories)).indicators
            for row in rows.itertuples():
                step = row.years_ahead - (row.indicator not in scores.STOCKS)
                bounds = quantiles(sample[row.indicator][:, 0, step])
                del bounds["median"]
                plain.loc[row.Index, list(bounds)] = list(bounds.values())
        return connection.sql("from cases union all from plain").df()


def score_fold(world: Path, fold, countries, results: Path, until: int, trials: Trials) -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        seen = History.read(world, until).only(~fold)
        project = project_with(pooled_parameters.estimate(world, seen), scratch / "project")
        trials.write(scratch / "trials")
        for country in countries:
            warehouse = scratch / f"{country}.duckdb"
            command = [sys.executable, "-m", "cohortes", "build", f"--warehouse={warehouse}"]
            command += [f"--data={world / country}", f"--data={scratch / 'trials'}"]
            environment = os.environ | {"PYTHONPATH": str(project / "python")}
            built = subprocess.run(command, env=environment, capture_output=True, text=True)
            if built.returncode:
                sys.exit(f"{country}: {built.stderr}")
            cases = cases_of(warehouse, trials).assign(country=country)
            cases.to_parquet(results / f"{country}.parquet")
            click.echo(country, err=True)


def tables(results: Path) -> str:
    cases = f"from read_parquet('{results}/*.parquet')"
    summary = duckdb.sql(scores.summary(cases))
    targets = duckdb.sql("""
        select
            coalesce(years_ahead::varchar, 'all') as years_ahead,
            100 - 100 * sum(error) filter (method = 'forecast')
                / sum(error) filter (method = 'constant') as "error, % below constant's",
            100 - 100 * sum(interval_score) filter (method = 'forecast')
                / sum(interval_score) filter (method = 'trend_ar1') as "score, % below trend_ar1's"
        from summary where indicator = 'population'
        group by rollup (summary.years_ahead) order by summary.years_ahead
    """)
    return "\n\n".join(
        tabulate(table.fetchall(), table.columns, "github", floatfmt=".1f")
        for table in (summary, targets)
    )


@click.command(help=__doc__)
@click.argument("world", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--country", "wanted", multiple=True, help="Score only this one. Repeatable.")
@click.option("--until", default=9999, help="The last year that the parameters may see.")
@click.option("--keep", type=Path, help="Keep each country's cases here, and reuse those found.")
@click.option("--base-year", "years", multiple=True, type=int, help="Start here. Repeatable.")
def main(
    world: Path, wanted: tuple[str, ...], until: int, keep: Path | None, years: tuple[int, ...]
) -> None:
    trials = replace(TRIALS, base_years=years or TRIALS.base_years)
    history = History.read(world)
    with tempfile.TemporaryDirectory() as scratch:
        results = keep or Path(scratch)
        results.mkdir(parents=True, exist_ok=True)
        done = [path.stem for path in results.glob("*.parquet")]
        for fold in history.folds(FOLDS):
            countries = np.intersect1d(history.countries[fold], wanted or history.countries)
            if len(left := np.setdiff1d(countries, done)):
                score_fold(world.resolve(), fold, left, results, until, trials)
        print(tables(results))


if __name__ == "__main__":
    main()
