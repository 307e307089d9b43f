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


@dataclass(frozen=True)
class Summary:
    headline: str
    warnings: list[str]
    uses_builtin_figures: bool


def summarise(warehouse: Path) -> Summary:
    with file.open_results(warehouse) as connection:
        headline = "\n".join(as_table(connection.execute(_HEADLINE)))
        warnings = connection.execute(
            "select distinct message from data_quality where severity = 'warning' order by all"
        ).fetchall()
        builtin = bool(records.last_build(connection).get("uses_builtin_figures"))
    return Summary(headline, [message for (message,) in warnings], builtin)


def history(warehouse: Path) -> tuple[dict[str, Any], list[str]]:
    """The last row of `builds` and the names of the releases, both empty without a warehouse."""
    if not warehouse.exists():
        return {}, []
    with file.open_results(warehouse) as connection:
        return records.last_build(connection), releases.names(connection)
