"""The figures that the page's scripts draw."""

from typing import Any

from cohortes.report import boundaries
from cohortes.report.measures import DECIMALS, REGIONAL_UNITS, UNITS
from cohortes.report.results import Results, nest
from cohortes.report.selection import Selection


def national(results: Results, selection: Selection) -> dict[str, Any]:
    results = results.given(indicators=list(UNITS))
    return {
        "lead": selection.lead["scenario"],
        "baseYear": selection.lead["base_year"],
        "horizon": selection.lead["horizon"],
        "scenarios": [each["scenario"] for each in selection.drawn],
        "indicators": list(UNITS),
        "units": UNITS | REGIONAL_UNITS,
        "decimals": DECIMALS,
        "series": results.nested("series", "indicator", "scenario", "year"),
        "intervals": results.nested("intervals", "indicator", "year"),
        "published": results.nested("published", "indicator", "source", "year"),
        "pyramids": results.nested("pyramids", "scenario", "year", "sex", "birthplace"),
        "fertility": results.nested("fertility_curves", "birthplace", "year"),
    }


def regional(results: Results, selection: Selection, nation: str) -> dict[str, Any] | None:
    scenario = selection.regional
    if scenario is None:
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
        "map": boundaries.find(nation, set(names)),
    }


def accuracy(results: Results) -> dict[str, Any] | None:
    rows = results.rows("backtests")
    keys = ("component", "family")
    errors = nest(rows, *keys, "scenario", "years_ahead", leaf="percent_error")
    if "population" not in errors:
        return None
    return {"errors": errors, "means": nest(rows, *keys, "years_ahead", leaf="family_error")}
