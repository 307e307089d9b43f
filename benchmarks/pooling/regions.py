"""How far regions stray from their nation, on Spain's provinces since 2012."""

from pathlib import Path

import duckdb
import numpy as np

from pooling.history import AHEAD, outcomes, past_sum
from pooling.spread import fit_walk

_VIEWS = """
    create macro series(name) as table
    from read_csv(getvariable('folder') || '/' || name || '.csv', types = {'region': 'varchar'})
    where region != 'ES';

    create view people as from series('population')
    where source in ('ine_padron', 'ine_68538');

    create view totals as
    from (select region, year, sum(value) as people from people group by all)
    left join (select region, year, sum(value) as births from series('births') group by all)
        using (region, year)
    left join (
        select region, year, sum(value) as deaths from series('deaths')
        where source = 'ine_6545' group by all
    ) using (region, year);
"""
_MIGRATION = """
    select region, year, people,
        1000 * (lead(people) over (partition by region order by year) - people - births + deaths)
        / people as value
    from totals qualify value is not null
"""
_FERTILITY = """
    select region, year, any_value(births) as events,
        sum(value * (age_to - age_from + 1)) as value
    from series('fertility_rates') join totals using (region, year) group by all
"""
# Deaths over those that the year's national rates would give.
_MORTALITY = """
    with cells as (
        select region, year, sex, least(age_from, 95) as age, sum(value) as people
        from people where source = 'ine_padron' group by all
    ),
    deaths as (
        select region, year, sex, least(age_from, 95) as age, sum(value) as deaths
        from series('deaths') where source = 'eurostat_demo_r_magec3' and year < 2020 group by all
    ),
    expected as (
        select *, people * sum(deaths) over one_age / sum(people) over one_age as expected
        from cells join deaths using (region, year, sex, age)
        window one_age as (partition by year, sex, age)
    )
    select region, year, sum(deaths) as events, sum(deaths) / sum(expected) as value
    from expected group by all
"""
# Twelve years cannot tell a lasting bias from a slow return, so regions have only the return.
_WALK = {
    "persistence": (0.8, 0, 0.95),
    "momentum": 0,
    "drift": 0,
    "sd_spread": (0.3, 0, 1),
    "tails": 0,
}


def fit_regions(folder: Path) -> dict[str, dict[str, float]]:
    with duckdb.connect() as connection:
        connection.execute("set variable folder = ?", [str(folder)]).execute(_VIEWS)

        def read(sql):
            columns = connection.sql(f"from ({sql}) order by region, year").fetchnumpy()
            regions = len(np.unique(columns.pop("region")))
            return {name: np.reshape(values, (regions, -1)) for name, values in columns.items()}

        return {
            "regional_tfr": _random_walk(read(_FERTILITY)),
            "regional_mortality": _random_walk(read(_MORTALITY)),
            "regional_migration": _migration(read(_MIGRATION)),
        }


def _random_walk(series):
    """Of the logarithm against the regions' mean, less what chance in the events explains."""
    logs = np.log(series["value"])
    logs -= np.average(logs, axis=0, weights=series["events"])
    # The sd at which a case would lie just on the edge of its 80% interval.
    edges = ((outcomes(logs) - logs[..., None]) / 1.2816) ** 2 - 2 / series["events"][..., None]
    return {"sd": np.sqrt(np.nanquantile(edges / AHEAD, 0.8)), "persistence": 1}


def _migration(series):
    """Against holding each region's lead over the nation at its mean of the last two years."""
    lead = series["value"] - np.average(series["value"], axis=0, weights=series["people"])
    held = past_sum(lead, window=2) / past_sum(np.ones_like(lead), window=2)
    missed = np.abs((outcomes(lead) - held[..., None]).cumsum(axis=-1))
    slopes = {"sd_slope": 0, "drift_slope": 0}
    walk = fit_walk(missed, np.zeros_like(lead), cumulated=True, shape=_WALK | slopes, groups=1)
    return {name: value for name, value in walk.items() if name not in slopes}
