"""Everything that the models assume of their input, checked before any of them runs."""

import pyarrow as pa
import pyarrow.compute as pc

from cohortes.dataset.checks.effects import warn_of_idle_rows
from cohortes.dataset.checks.figures import check_figures, with_known_regions
from cohortes.dataset.checks.forecast import with_forecast
from cohortes.dataset.checks.history import History
from cohortes.dataset.checks.hypotheses import check_hypotheses
from cohortes.dataset.checks.needs import check_needs
from cohortes.dataset.checks.paths import check_paths
from cohortes.dataset.checks.scenarios import check_number, resolve_scenarios
from cohortes.dataset.checks.schedule_rows import check_schedule_rows
from cohortes.dataset.checks.schedules import check_schedules
from cohortes.dataset.checks.settings import clean_settings
from cohortes.dataset.problems import Problems
from cohortes.dataset.regions import Regions
from cohortes.dataset.schema import TABLES


def check(tables: dict[str, pa.Table], problems: Problems) -> dict[str, pa.Table]:
    """Record every problem, and return the tables with codes and settings in standard form."""
    regions = Regions(tables["regions"], problems)
    tables = {
        name: with_known_regions(name, rows, regions, problems)
        for name, rows in with_forecast(tables, problems).items()
    }
    tables |= {
        name: _nation_as_empty(tables[name], regions) for name in ("hypotheses", "schedules")
    }
    written = tables["scenarios"].to_pylist()
    check_number(written, problems)
    check_figures(tables, regions, problems)

    history = History(tables, regions, problems.unreadable)
    hypotheses = tables["hypotheses"].to_pylist()
    schedules = check_schedule_rows(tables["schedules"], problems)
    settings = clean_settings(tables["settings"].to_pylist(), problems)
    scenarios = resolve_scenarios(
        written, hypotheses, [*schedules], settings, history.projections, problems
    )
    check_hypotheses(hypotheses, scenarios, history, problems)
    check_schedules(scenarios, history, problems)
    check_paths(scenarios, problems)
    check_needs(scenarios, history, problems)
    warn_of_idle_rows(scenarios, history, problems)
    return tables | {
        "regions": regions.to_arrow(),
        "scenarios": pa.Table.from_pylist(written, TABLES["scenarios"].traced_schema),
        "settings": pa.Table.from_pylist(settings, TABLES["settings"].traced_schema),
    }


def _nation_as_empty(rows: pa.Table, regions: Regions) -> pa.Table:
    codes = pc.if_else(pc.equal(rows["region"], regions.nation), None, rows["region"])
    return rows.set_column(rows.column_names.index("region"), "region", codes)
