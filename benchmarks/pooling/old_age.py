"""How far the old stray from what their deaths and their recent migration would leave."""

from pathlib import Path

import duckdb
import numpy as np

from pooling.history import History
from pooling.spread import trait_of

SPAN = 5  # years, as wide as the age groups

# Net migrants into the cohorts aged 60 and over, in the next five years, as a share of them.
_RESIDUALS = """
    with stocks as (
        select
            region, year, sum(value) filter (age_from >= 60) as from_60,
            sum(value) filter (age_from >= 65) as from_65
        from read_csv($folder || '/*/population.csv') group by all
    ),
    deaths as (
        select
            region, year, sum(value) filter (age_from = 60) as at_60,
            sum(value) filter (age_from >= 65) as from_65
        from read_csv($folder || '/*/deaths.csv') group by all
    )
    select
        region,
        ln(later.from_65 / (
            start.from_60
            - sum(deaths.from_65 + deaths.at_60 * (1 - (deaths.year - start.year + 0.5) / 5))
        )) as residual
    from stocks as start
    inner join stocks as later using (region)
    inner join deaths using (region)
    where
        later.year = start.year + 5 and deaths.year between start.year and start.year + 4
        and later.year <= $last_year + 1 and region in $countries
    group by region, start.year, start.from_60, later.from_65
    order by region, start.year
"""


def fit_old_age(folder: Path, history: History) -> dict[str, dict[str, float]]:
    """Independent yearly shocks that give the 80th percentile of the errors over five years.

    They are larger where there has been more migration.
    """
    countries, last_year = list(history.countries), int(history.years[-1])
    given = {"folder": str(folder), "countries": countries, "last_year": last_year}
    residuals = duckdb.execute(_RESIDUALS, given).fetchnumpy()["residual"]
    residuals = np.reshape(residuals, (len(countries), -1))
    held = (residuals[:, : -2 * SPAN] + residuals[:, SPAN:-SPAN]) / 2
    missed = np.abs(residuals[:, 2 * SPAN :] - held)

    traits = trait_of(history, "net_migration")[:, 2 * SPAN - 1 :][:, : missed.shape[1]]
    excess = traits - traits.mean()
    slope = np.polyfit(excess.ravel(), np.log(missed.ravel()), 1)[0]
    sd = np.quantile(missed / np.exp(slope * excess), 0.8) / 1.2816 / np.sqrt(SPAN)
    walk = {"sd": sd, "persistence": 0, "sd_slope": slope, "usual_trait": traits.mean()}
    return {"old_age": walk}
