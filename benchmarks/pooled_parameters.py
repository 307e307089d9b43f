"""Estimate the parameters that the `pooled` methods and the intervals share, and write their seed.

python benchmarks/pooled_parameters.py DATA

DATA has the folders `world`, with one dataset for each country, and `spain`.
"""

import csv
from pathlib import Path

import click
from pooling.history import History
from pooling.old_age import fit_old_age
from pooling.paths import fit_path
from pooling.regions import fit_regions
from pooling.spread import fit_sex_contrast, fit_spread

SEED = Path(__file__).resolve().parents[1] / "seeds" / "reference" / "pooled_parameters.csv"
SIMULATED = ("tfr", "life_expectancy", "net_migration")


def estimate(world: Path, history: History) -> dict[str, dict[str, float]]:
    """From the countries and years of `history`."""
    parameters = {series: fit_path(history, series) for series in history.series}
    for series in SIMULATED:
        parameters[series] |= fit_spread(history, series)
    parameters["life_expectancy"] |= fit_sex_contrast(history)
    return parameters | fit_old_age(world, history)


def write(parameters: dict[str, dict[str, float]], path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["series", "parameter", "value"])
        for series, values in parameters.items():
            writer.writerows(
                [series, name, f"{round(value, 6):.4g}"] for name, value in values.items()
            )


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--output", type=Path, default=SEED, help="Write here instead of the seed.")
def main(data: Path, output: Path) -> None:
    history = History.read(data / "world")
    write(estimate(data / "world", history) | fit_regions(data / "spain"), output)
    first, last = history.years[[0, -1]]
    print(f"Wrote {output} from {len(history.countries)} countries, {first} to {last}.")


if __name__ == "__main__":
    main()
