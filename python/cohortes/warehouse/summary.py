"""What a user should see of a warehouse at a glance."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from cohortes.querying.formats import as_table
from cohortes.warehouse import file, records, releases

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection as Connection

# An edition is a scenario with a base year of its own, not its parent's. The latest leads.
_SCENARIOS = """
with ordered as (
    select
        own.scenario, own.base_year, own.horizon,
        own.base_year is distinct from parent.base_year as is_edition,
        row_number() over (
            order by own.base_year desc, is_edition desc, own.scenario <> 'central', own.scenario
        ) as place
    from scenarios as own
    left join scenarios as parent on own.based_on = parent.scenario
)
"""

# The horizon has a population but no flows, so the last rates are those of the year before.
_HEADLINE = f"""
{_SCENARIOS}
select
    ordered.scenario,
    base_year as "from",
    first.population,
    horizon as "to",
    last.population as "population ",
    rates.year as "rates of",
    rates.tfr,
    rates.e0_male,
    rates.e0_female
from ordered
join indicators as first on (first.scenario, first.year) = (ordered.scenario, base_year)
join indicators as last on (last.scenario, last.year) = (ordered.scenario, horizon)
join indicators as rates on (rates.scenario, rates.year) = (ordered.scenario, horizon - 1)
order by place
"""

_LATEST_EDITIONS = f"""
{_SCENARIOS}
select arg_min(scenario, place) from ordered
where is_edition
group by base_year
order by base_year desc
limit 2
"""

# The first and last years that both have rates for, and the round ones between them.
_DIFFERENCES = """
select
    year,
    new.population - old.population as population,
    100 * (new.population / nullif(old.population, 0) - 1) as percent,
    new.tfr - old.tfr as tfr,
    new.e0 - old.e0 as e0,
    new.net_migration - old.net_migration as net_migration
from indicators as new
join indicators as old using (year)
where new.scenario = ? and old.scenario = ? and new.tfr + old.tfr is not null
qualify year in (min(year) over (), max(year) over ()) or year % 20 = 0
order by year
"""

# Scenarios that inherit a doubt share its line. Those about results come before those about data.
_WARNINGS = """
select concat(
    string_agg(distinct nullif(scenario, 'observed'), ', ' order by nullif(scenario, 'observed'))
    || ': ',
    message
)
from data_quality
where severity = 'warning'
group by message
order by
    bool_or(topic = 'plausibility') desc,
    count(nullif(scenario, 'observed')) = 0,
    bool_and(region is not null),
    message
"""


@dataclass(frozen=True)
class Summary:
    headline: str
    warnings: list[str]
    uses_builtin_figures: bool


def summarise(warehouse: Path) -> Summary:
    with file.open_results(warehouse) as connection:
        return of(connection)


def of(connection: Connection) -> Summary:
    headline = "\n".join([*as_table(connection.execute(_HEADLINE)), *_differences(connection)])
    warnings = connection.execute(_WARNINGS).fetchall()
    builtin = bool(records.last_build(connection).get("uses_builtin_figures"))
    return Summary(headline, [message for (message,) in warnings], builtin)


def _differences(connection: Connection) -> list[str]:
    """How the latest edition differs from the one before it, in the years that they share."""
    editions = [name for (name,) in connection.execute(_LATEST_EDITIONS).fetchall()]
    if len(editions) < 2 or not connection.execute(_DIFFERENCES, editions).fetchone():
        return []
    table = as_table(connection.execute(_DIFFERENCES, editions))
    return ["", f"{editions[0]} less {editions[1]}:", *table]


def history(warehouse: Path) -> tuple[dict[str, Any], list[str]]:
    """The last row of `builds` and the names of the releases, both empty without a warehouse."""
    if not warehouse.exists():
        return {}, []
    with file.open_results(warehouse) as connection:
        return records.last_build(connection), releases.names(connection)
