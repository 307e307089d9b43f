"""Many countries' pasts as arrays, cut into the cases that a forecaster could have faced."""

from dataclasses import dataclass, replace
from pathlib import Path

import duckdb
import numpy as np

AHEAD = np.arange(1, 31)
WINDOW = 40  # the most years of history that a case looks back on

_SERIES = """
    with fertility as (
        select
            region, year, sum(value * (age_to - age_from + 1)) as tfr,
            sum(value * (age_from + age_to + 1) / 2) / sum(value) as mean_age_childbearing
        from read_csv($folder || '/*/fertility_rates.csv') group by all
    ),
    mortality as (
        select
            region, year, avg(value) as life_expectancy,
            sum(if(sex = 'female', value, -value)) as life_expectancy_gap
        from read_csv($folder || '/*/life_expectancy.csv') group by all
    ),
    stocks as (
        select region, year, sum(value) as people
        from read_csv($folder || '/*/population.csv') group by all
    ),
    migration as (
        select region, year, 1000 * sum(value) / any_value(people) as net_migration
        from read_csv($folder || '/*/net_migration.csv') join stocks using (region, year)
        group by all
    ),
    growth as (
        select region, year, 1000 * sum(value) / any_value(people) as natural_growth
        from (
            select region, year, value from read_csv($folder || '/*/births.csv')
            union all select region, year, -value from read_csv($folder || '/*/deaths.csv')
        ) join stocks using (region, year)
        group by all
    )
    from fertility join mortality using (region, year) join migration using (region, year)
    join growth using (region, year)
    where year <= $until order by region, year
"""


@dataclass(frozen=True)
class History:
    """A case is a country seen from the end of one year. Arrays are by country and that year."""

    countries: np.ndarray
    years: np.ndarray
    series: dict[str, np.ndarray]

    @classmethod
    def read(cls, folder: Path, until: int = 9999) -> "History":
        """From one dataset for each country, all with the same years."""
        columns = duckdb.execute(_SERIES, {"folder": str(folder), "until": until}).fetchnumpy()
        countries, years = (np.unique(columns.pop(key)) for key in ("region", "year"))
        shape = len(countries), len(years)
        return cls(countries, years, {k: np.reshape(v, shape) for k, v in columns.items()})

    def only(self, chosen: np.ndarray) -> "History":
        series = {name: values[chosen] for name, values in self.series.items()}
        return replace(self, countries=self.countries[chosen], series=series)

    def folds(self, count: int) -> list[np.ndarray]:
        """Masks that deal the countries out in turn."""
        return [np.arange(len(self.countries)) % count == fold for fold in range(count)]


def outcomes(values):
    """What came of each case, by years ahead too. NaN beyond the data."""
    padded = np.pad(values, [(0, 0), (0, len(AHEAD))], constant_values=np.nan)
    return padded[:, np.arange(values.shape[1])[:, None] + AHEAD]


def changes(values):
    return np.diff(values, axis=1, prepend=np.nan)


def past_sum(values, memory=1.0, window=WINDOW):
    """Of each case's known years, each weighing `memory` times the one after it."""
    ago = np.subtract.outer(*[np.arange(values.shape[1])] * 2)
    weights = np.where((ago >= 0) & (ago < window), memory ** np.abs(ago), 0)
    return np.nan_to_num(values) @ weights.T


def past_mean(values, memory=1.0, prior_years=1e-12, window=WINDOW):
    """The weighted mean, with `prior_years` of zeros that draw a short history towards none."""
    years = past_sum(1.0 * ~np.isnan(values), memory, window)
    return past_sum(values, memory, window) / (years + prior_years)
