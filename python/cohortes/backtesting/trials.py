"""The scenarios of a backtest, written as one more layer over the user's dataset."""

import csv
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from cohortes.dataset import Dataset
from cohortes.dataset.checks import forecast
from cohortes.dataset.problems import quoted, spans, suggestion
from cohortes.dataset.schema import PARAMETERS
from cohortes.errors import UserError

USUAL_AHEAD = (1, 5, 10, 20)
MOST_BASE_YEARS = 6
HISTORY_YEARS = 10  # that a base year should have behind it, if a third of the data can give them

# They speak of particular years, or of the regions, which a backtest leaves out.
_NOT_CARRIED = ("migration_years", "smoothing_nodes", "regional_trajectories")


@dataclass(frozen=True)
class Method:
    """What a scenario would have been in another year: its settings, and its model of chance."""

    name: str
    settings: Mapping[str, object]
    uncertainty: Mapping[str, float] = field(default_factory=dict)
    has_hypotheses: bool = False


FORECAST = Method("forecast", forecast.SETTINGS)
CONSTANT = Method(
    "constant",
    {
        "fertility_method": "constant",
        "mortality_method": "constant",
        "mortality_window": 1,
        "migration_window": 1,
    },
)


@dataclass(frozen=True)
class Trials:
    methods: Sequence[Method]
    base_years: Sequence[int]
    years_ahead: Sequence[int]
    last_year: int
    trajectories: int

    @property
    def scenarios(self) -> dict[str, tuple[Method, int]]:
        return {
            f"backtest_{method.name}_{year}": (method, year)
            for method in self.methods
            for year in self.base_years
        }

    def write(self, folder: Path) -> None:
        tables: dict[str, list[Sequence[object]]] = {
            "scenarios": [["scenario", "base_year", "horizon", "description"]],
            "settings": [["scenario", "setting", "value"]],
            "hypotheses": [["scenario", "parameter", "year", "value"]],
        }
        for name, (method, year) in self.scenarios.items():
            horizon = min(year + max(self.years_ahead), self.last_year)
            tables["scenarios"].append([name, year, horizon, f"{method.name}, from {year}"])
            settings = {**method.settings, "trajectories": self.trajectories}
            tables["settings"] += [[name, *setting] for setting in settings.items()]
            tables["hypotheses"] += [
                [name, parameter, year, value] for parameter, value in method.uncertainty.items()
            ]
        folder.mkdir(parents=True, exist_ok=True)
        for table, rows in tables.items():
            with (folder / f"{table}.csv").open("w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows(rows)


def method_of(dataset: Dataset, scenario: str) -> Method:
    """A scenario's settings with its ancestors', and their hypotheses about uncertainty."""
    rows = {row["scenario"].casefold(): row for row in dataset.tables["scenarios"].to_pylist()}
    if scenario.casefold() not in rows:
        if scenario.casefold() == FORECAST.name:
            return FORECAST
        known = dict.fromkeys([FORECAST.name, *(row["scenario"] for row in rows.values())])
        raise UserError(f"There is no scenario {quoted(scenario)}. {suggestion(scenario, known)}.")
    lineage = [rows[scenario.casefold()]]
    while parent := lineage[-1]["based_on"]:
        lineage.append(rows[parent.casefold()])
    eldest_first = [row["scenario"] for row in reversed(lineage)]

    def inherited(table: str, key: str) -> dict[str, object]:
        found = dataset.tables[table].to_pylist()
        return {r[key]: r["value"] for name in eldest_first for r in found if r["scenario"] == name}

    settings, hypotheses = inherited("settings", "setting"), inherited("hypotheses", "parameter")
    uncertainty = {
        name: float(str(value))
        for name, value in hypotheses.items()
        if PARAMETERS[name]["kind"] == "uncertainty" and not name.startswith("regional")
    }
    method = Method(
        eldest_first[-1],
        {name: value for name, value in settings.items() if value and name not in _NOT_CARRIED},
        uncertainty,
        len(hypotheses) > len(uncertainty) or bool(inherited("schedules", "component")),
    )
    is_taken = method.name.casefold() == CONSTANT.name
    return replace(method, name=f"own_{method.name}") if is_taken else method


def stock_years(dataset: Dataset) -> list[int]:
    return sorted(dataset.tables["population"]["year"].unique().to_pylist())


def check_base_years(wanted: Sequence[int], stocks: Sequence[int]) -> None:
    if wrong := set(wanted) - set(stocks[:-1]):
        raise UserError(
            f"A backtest cannot start in {spans(wrong)}: it needs the population of that year and "
            f"of a later one, and the data have {spans(stocks)}. Choose another --base-year."
        )


def spread_out(possible: Sequence[int], last_year: int) -> list[int]:
    """A few base years, with some history behind them and five years ahead where there are any."""
    seasoned = possible[min(HISTORY_YEARS, len(possible) // 3) :]
    years = [year for year in seasoned if year <= last_year - 5] or seasoned
    steps = min(len(years), MOST_BASE_YEARS) - 1
    return [years[round(step * (len(years) - 1) / max(steps, 1))] for step in range(steps + 1)]


def distances(wanted: Sequence[int], base_years: Sequence[int], stocks: Sequence[int]) -> list[int]:
    """The years ahead to score: those wanted, or else the usual ones that end at a count."""
    reached = {stock - year for year in base_years for stock in stocks if stock > year}
    if beyond := set(wanted) - reached:
        raise UserError(
            f"No base year has a population {spans(beyond)} years after it. From "
            f"{spans(base_years)}, --ahead can be {spans(reached)}."
        )
    usual = reached.intersection(USUAL_AHEAD)
    return sorted(set(wanted) or (usual if len(usual) > 1 else usual | {max(reached)}))
