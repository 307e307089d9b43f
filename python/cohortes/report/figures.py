"""The figures that the page's scripts draw."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from cohortes.errors import UserError
from cohortes.report import boundaries, published
from cohortes.report.boundaries import geojson
from cohortes.report.measures import DECIMALS, GROSS_FLOWS, REGIONAL_UNITS, UNITS
from cohortes.report.results import Results, nest
from cohortes.report.selection import Selection


def national(results: Results, selection: Selection, *, has_gross_flows: bool) -> dict[str, Any]:
    """Flows that were only estimated from a net are not drawn as if they had been counted."""
    indicators = [name for name in UNITS if has_gross_flows or name not in GROSS_FLOWS]
    results = results.given(indicators=indicators)
    series = results.nested("series", "indicator", "scenario", "year")
    counted = series["population"].get("observed", {})
    return {
        "lead": selection.lead["scenario"],
        "baseYear": selection.lead["base_year"],
        "horizon": selection.lead["horizon"],
        "scenarios": [each["scenario"] for each in selection.drawn],
        "indicators": indicators,
        "hasGrossFlows": has_gross_flows,
        "units": UNITS | REGIONAL_UNITS,
        "decimals": DECIMALS,
        "previous": selection.previous and selection.previous["scenario"],
        "series": series,
        "intervals": results.nested("intervals", "indicator", "year"),
        **published.figures(results, selection.lead["base_year"], counted),
        "pyramids": results.nested("pyramids", "scenario", "year", "sex", "birthplace"),
        "fertility": results.nested("fertility_curves", "birthplace", "year"),
        "mortality": results.nested("death_curves", "sex", "year"),
        "calendars": (
            results.nested("calendars", "flow", "sex", "birthplace")
            if results.has("migration_calendars")
            else {}
        ),
    }


def regional(
    results: Results,
    selection: Selection,
    nation: str,
    map_file: Path | None,
    warn: Callable[[str], None],
) -> dict[str, Any] | None:
    scenario = selection.regional
    if scenario is None:
        if map_file:
            raise UserError(
                f"No scenario of the report has regions to draw on {map_file}. Leave out --map, or "
                "give a scenario a regional_horizon in scenarios.csv and build again."
            )
        return None
    results = results.given(
        lead=scenario["scenario"], base_year=scenario["base_year"], indicators=list(REGIONAL_UNITS)
    )
    names = results.nested("regions", "region")
    series = results.nested("regional_series", "indicator", "year", "region")
    return {
        "scenario": scenario["scenario"],
        "baseYear": scenario["base_year"],
        "horizon": scenario["regional_horizon"],
        "names": names,
        "indicators": [name for name in REGIONAL_UNITS if name in series],
        "series": series,
        "pyramids": results.nested("regional_pyramids", "region", "year", "sex", "birthplace"),
        "flows": results.nested("regional_flows", "region", "year"),
        "map": (
            geojson.read(map_file, names, warn) if map_file else boundaries.find(nation, set(names))
        ),
    }


def accuracy(results: Results) -> dict[str, Any] | None:
    rows = results.rows("backtests")
    keys = ("component", "family")
    errors = nest(rows, *keys, "scenario", "years_ahead", leaf="percent_error")
    if "population" not in errors:
        return None
    return {"errors": errors, "means": nest(rows, *keys, "years_ahead", leaf="family_error")}
