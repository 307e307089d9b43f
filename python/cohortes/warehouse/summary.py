"""What a user should see of a warehouse at a glance."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cohortes.warehouse import file, records, releases
from cohortes.warehouse.formats import as_table

_HEADLINE = """
select
    scenario,
    min(year) as "from",
    arg_min(population, year) as population,
    max(year) as "to",
    arg_max(population, year) as "population ",
    arg_max(tfr, year) as tfr,
    arg_max(e0_male, year) as e0_male,
    arg_max(e0_female, year) as e0_female
from indicators
where scenario <> 'observed'
group by scenario
order by scenario <> 'central', scenario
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
order by count(nullif(scenario, 'observed')) = 0, message
"""


@dataclass(frozen=True)
class Summary:
    headline: str
    warnings: list[str]
    uses_builtin_figures: bool


def summarise(warehouse: Path) -> Summary:
    with file.open_results(warehouse) as connection:
        headline = "\n".join(as_table(connection.execute(_HEADLINE)))
        warnings = connection.execute(_WARNINGS).fetchall()
        builtin = bool(records.last_build(connection).get("uses_builtin_figures"))
    return Summary(headline, [message for (message,) in warnings], builtin)


def history(warehouse: Path) -> tuple[dict[str, Any], list[str]]:
    """The last row of `builds` and the names of the releases, both empty without a warehouse."""
    if not warehouse.exists():
        return {}, []
    with file.open_results(warehouse) as connection:
        return records.last_build(connection), releases.names(connection)
