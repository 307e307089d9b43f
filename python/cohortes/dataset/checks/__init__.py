"""Everything that the models assume of their input, checked before any of them runs."""

import pyarrow as pa

from cohortes.dataset.checks.figures import check_figures, with_known_regions
from cohortes.dataset.checks.history import History
from cohortes.dataset.checks.hypotheses import check_hypotheses
from cohortes.dataset.checks.needs import check_needs
from cohortes.dataset.checks.scenarios import resolve_scenarios
from cohortes.dataset.checks.settings import clean_settings
from cohortes.dataset.problems import Problems
from cohortes.dataset.regions import Regions
from cohortes.dataset.schema import TABLES


def check(tables: dict[str, pa.Table], problems: Problems) -> dict[str, pa.Table]:
    """Record every problem, and return the tables with codes and settings in standard form."""
    regions = Regions(tables["regions"], problems)
    tables = {
        name: with_known_regions(name, rows, regions, problems) for name, rows in tables.items()
    }
    check_figures(tables, regions, problems)

    history = History(tables, regions, problems.unreadable)
    written = tables["scenarios"].to_pylist()
    hypotheses = tables["hypotheses"].to_pylist()
    settings = clean_settings(tables["settings"].to_pylist(), problems)
    scenarios = resolve_scenarios(written, hypotheses, settings, history.projections, problems)
    check_hypotheses(hypotheses, scenarios, history, problems)
    check_needs(scenarios, history, problems)
    return tables | {
        "regions": regions.to_arrow(),
        "scenarios": pa.Table.from_pylist(written, TABLES["scenarios"].traced_schema),
        "settings": pa.Table.from_pylist(settings, TABLES["settings"].traced_schema),
    }
