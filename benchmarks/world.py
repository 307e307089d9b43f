"""Project each country of the UN's data from its own hypotheses, and compare with its results.

python benchmarks/world.py DATA [COUNTRY ...]

DATA holds `world` and the layer `world-un`, with a folder for each country.
"""

import argparse
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from targets import answer

from cohortes.building.build import Builder
from cohortes.building.progress import Listener
from cohortes.errors import UserError

LAYERS = ("world", "world-un")

# What is compared: the year, the youngest age counted, and the target for the median error in %.
MEASURES = {
    "total in 2050": (2050, 0, 0.5),
    "total in 2074": (2074, 0, 1.5),
    "aged 90 and over in 2074": (2074, 90, 10),
}
PERCENT_OFF = """
select 100 * (
    (
        select sum(population) from population
        where scenario = 'un_medium' and year = $1 and age >= $2
    )
    / (
        select sum(value) from official_projections
        where series = 'population' and is_finest and sex != 'all' and year = $1 and age_from >= $2
    ) - 1
)"""
IMPLAUSIBLE = "select message from data_quality where topic = 'plausibility'"


def projected(data: Path, countries: list[str]) -> Iterator[tuple[str, list[float] | None]]:
    """Ours against the UN's for each measure, in percent. None if the country does not build.

    The countries take turns in the same folders, so that dbt is loaded only once.
    """
    with tempfile.TemporaryDirectory() as scratch:
        warehouse = Path(scratch) / "country.duckdb"
        folders = [str(Path(scratch) / layer) for layer in LAYERS]
        with Builder(warehouse, folders, Listener()) as builder:
            for country in countries:
                for layer, folder in zip(LAYERS, folders, strict=True):
                    shutil.rmtree(folder, ignore_errors=True)
                    shutil.copytree(data / layer / country, folder)
                    Path(folder).chmod(0o700)
                try:
                    builder.build()
                except UserError as error:
                    print(f"{country}: {error}", file=sys.stderr)
                    yield country, None
                    continue
                for (message,) in answer(warehouse, IMPLAUSIBLE):
                    print(f"{country}: {message}", file=sys.stderr)
                found = [answer(warehouse, PERCENT_OFF, *what[:2]) for what in MEASURES.values()]
                yield country, [error for [(error,)] in found]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("countries", nargs="*", help="all of them by default")
    arguments = parser.parse_args()
    if not (arguments.data / "world").is_dir():
        parser.error(f"{arguments.data} has no folder `world`")
    everywhere = sorted(folder.name for folder in (arguments.data / "world").iterdir())
    countries = arguments.countries or everywhere

    print(f"| Country | {' | '.join(MEASURES)} |\n|---|" + "--:|" * len(MEASURES))
    built = []
    for country, errors in projected(arguments.data, countries):
        cells = [f"{error:+.2f}%" for error in errors] if errors else ["failed"] * len(MEASURES)
        print(f"| {country} | {' | '.join(cells)} |", flush=True)
        built += [errors] if errors else []

    print(f"\n{len(built)} of {len(countries)} countries build.\n")
    print(
        "| Against the UN | Median absolute error | Target | Met | Worst |\n|---|--:|--:|---|--:|"
    )
    for (name, (_, _, target)), errors in zip(
        MEASURES.items(), zip(*built, strict=True), strict=False
    ):
        typical = median(map(abs, errors))
        verdict = "yes" if typical <= target else "**no**"
        print(
            f"| {name} | {typical:.2f}% | {target:g}% | {verdict} | {max(errors, key=abs):+.1f}% |"
        )


if __name__ == "__main__":
    main()
