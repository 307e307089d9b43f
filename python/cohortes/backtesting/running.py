"""Choose the trials that a dataset allows, and build them all at once."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from cohortes.backtesting import trials
from cohortes.backtesting.trials import CONSTANT, Trials
from cohortes.building.build import Builder
from cohortes.building.progress import Listener
from cohortes.dataset import DatasetError, load_dataset
from cohortes.dataset.files import BUILTIN
from cohortes.dataset.problems import quoted, spans
from cohortes.errors import UserError
from cohortes.warehouse.file import open_results


def run(
    folders: Sequence[str],
    warehouse: Path,
    layer: Path,
    listener: Listener,
    *,
    scenario: str,
    base_years: Sequence[int],
    years_ahead: Sequence[int],
    trajectories: int,
) -> Trials:
    """Build the backtests of a scenario, and of constant rates. Their files go into `layer`."""
    _spare_other_scenarios(warehouse)
    dataset = load_dataset(folders)
    method, stocks = trials.method_of(dataset, scenario), trials.stock_years(dataset)
    if len(stocks) < 2:
        raise UserError(
            f"A backtest needs the population of two years or more, and the data have only "
            f"{spans(stocks)}. Add earlier years, with their births and deaths."
        )
    trials.check_base_years(base_years, stocks)
    if method.has_hypotheses:
        listener.warned(
            f"Only the settings of {quoted(scenario)} are tested. Its hypotheses and schedules "
            "were written with hindsight of these years, so they are left out."
        )

    layers = [*(folders or [BUILTIN]), str(layer)]
    years = sorted(set(base_years)) or stocks[:-1]
    wanted = Trials([method, CONSTANT], years, [1], stocks[-1], trajectories)
    while refused := _refused(wanted, layers, layer):
        years = [year for year in wanted.base_years if year not in refused]
        if base_years or not years:
            year = max(refused)
            remedy = "Choose another --base-year" if base_years else "Add earlier years of data"
            raise UserError(f"A backtest cannot start in {year}: {refused[year]}. {remedy}.")
        wanted = replace(wanted, base_years=years)

    years = years if base_years else trials.spread_out(years, stocks[-1])
    ahead = trials.distances(years_ahead, years, stocks)
    chosen = replace(wanted, base_years=years, years_ahead=ahead)
    chosen.write(layer)
    with Builder(warehouse, layers, listener, only=list(chosen.scenarios)) as builder:
        builder.build()
    return chosen


def _spare_other_scenarios(warehouse: Path) -> None:
    if not warehouse.exists():
        return
    with open_results(warehouse) as connection:
        names = connection.execute("select scenario from scenarios order by all").fetchall()
    for (name,) in names:
        if name != "observed" and not name.startswith("backtest_"):
            raise UserError(
                f"{warehouse} holds the scenario {quoted(name)}, which the backtests would "
                "replace. Give --warehouse a file of their own."
            )


def _refused(wanted: Trials, layers: Sequence[str], layer: Path) -> dict[int, str]:
    """Some of the base years that the dataset's checks refuse, each with the cause."""
    wanted.write(layer)
    try:
        load_dataset(layers)
    except DatasetError as error:
        # The header is the first row.
        years = {row: year for row, (_, year) in enumerate(wanted.scenarios.values(), start=2)}
        refused = {
            years[problem.row]: problem.cause
            for problem in error.problems
            if Path(problem.file) == layer / "scenarios.csv" and problem.row in years
        }
        if not refused:
            raise
        return refused
    return {}
