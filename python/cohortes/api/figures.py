"""Plotly figures of a warehouse's results."""

from dataclasses import dataclass
from html import escape
from itertools import cycle
from typing import Any

import plotly.graph_objects as go
from duckdb import DuckDBPyConnection as Connection
from plotly.colors import qualitative

from cohortes.errors import UserError
from cohortes.querying.tables import labels, spelling
from cohortes.warehouse import catalog
from cohortes.warehouse.quoting import identifier

_OBSERVED = "observed"
_COLOURS = {"male": "#3b75af", "female": "#d9822b", _OBSERVED: "#222222"}
_BAND = "rgba(59, 117, 175, 0.18)"


@dataclass(frozen=True)
class _Area:
    name: str
    code: str
    level: str

    def rows(self, table: str) -> str:
        """Its rows of a national table's twin, for a query that gives its code as $area."""
        prefix = {"nation": "", "region": "regional_", "group": "group_"}[self.level]
        return f"(from {prefix}{table} where {'region' if prefix else '$area'} = $area)"

    @property
    def people(self) -> str:
        if self.level == "group":
            return "(from regional_population where parent = $area)"
        return self.rows("population")


def pyramid(
    connection: Connection, year: int | None, scenario: str | None, region: str | None
) -> go.Figure:
    area = _area(connection, region)
    [name] = _scenarios(connection, area, [scenario or _usual_scenario(connection)])
    rows = connection.execute(
        "select year, sex, list(people order by age) from ("
        f"  select year, sex, age, sum(population) as people from {area.people}"
        "  where scenario = $name or scenario = 'observed' and year < ("
        "    select base_year from scenarios where scenario = $name"
        "  ) group by all"
        ") group by all",
        {"area": area.code, "name": name},
    ).fetchall()
    people = {(its_year, sex): by_age for its_year, sex, by_age in rows}
    years = sorted({its_year for its_year, _ in people})
    shown = years[-1] if year is None else year
    if shown not in years:
        raise UserError(
            f"{name} has no population of {area.name} in {shown!r}. "
            f"Its years run from {years[0]} to {years[-1]}."
        )
    starts = dict(connection.execute("select scenario, base_year from scenarios").fetchall())
    base_year = starts.get(name, shown)

    figure = go.Figure()
    for sex, sign, label in (("male", -1, "Men"), ("female", 1, "Women")):
        figure.add_bar(
            **_side(people[shown, sex], sign),
            name=label,
            orientation="h",
            marker={"color": _COLOURS[sex], "line_width": 0},
        )
        if base_year < shown:
            figure.add_scatter(
                **_side(people[base_year, sex], sign),
                name=str(base_year),
                mode="lines",
                line={"color": _COLOURS[_OBSERVED], "width": 1},
                showlegend=sign > 0,
                legendgroup="base",
            )
    widest = max(max(people[each, sex]) for each, sex in people if each in (shown, base_year))
    step = float(f"{widest / 2:.1g}")
    ticks = [step * number for number in range(-3, 4)]
    return figure.update_layout(
        template="plotly_white",
        title=_text(f"{area.name} on 1 January {shown}: {name}"),
        barmode="overlay",
        bargap=0,
        xaxis={
            "title": "People",
            "range": [-1.05 * widest, 1.05 * widest],
            "tickvals": ticks,
            "ticktext": [f"{abs(tick):,.10g}" for tick in ticks],
        },
        yaxis_title="Age (100 is 100 and over)",
    )


def chart(
    connection: Connection, indicator: str, scenarios: list[str], region: str | None
) -> go.Figure:
    area = _area(connection, region)
    table = "indicators" if area.level == "nation" else "regional_indicators"
    columns = {c.name: c for c in catalog.describe(connection, table).columns if c.is_number}
    column = columns[spelling("indicator", indicator, columns.keys() - {"year"})]
    names = [name for name in _scenarios(connection, area, scenarios) if name != _OBSERVED]
    lines = {
        name: (years, values)
        for name, years, values in connection.execute(
            "select scenario, list(year order by year), list(figure order by year) from ("
            f"  select scenario, year, {identifier(column.name)} as figure"
            f"  from {area.rows('indicators')} where figure is not null"
            ") group by all",
            {"area": area.code},
        ).fetchall()
    }

    figure = go.Figure()
    if len(names) == 1:
        _add_intervals(figure, connection, area, names[0], column.name)
    colours = dict(zip(names, cycle(qualitative.D3), strict=False)) | {
        _OBSERVED: _COLOURS[_OBSERVED]
    }
    for name in [_OBSERVED, *names]:
        if name in lines:
            years, values = lines[name]
            mode = "lines" if len(years) > 1 else "markers"
            figure.add_scatter(
                x=years, y=values, name=_text(name), mode=mode, line_color=colours[name]
            )
    return figure.update_layout(
        template="plotly_white",
        title={"text": _text(f"{area.name}: {column.name}"), "subtitle_text": column.comment},
        xaxis_title="Year",
        hovermode="x unified",
    )


def _add_intervals(
    figure: go.Figure, connection: Connection, area: _Area, scenario: str, indicator: str
) -> None:
    for level in (95, 80):
        rows = connection.execute(
            f"select year, lower_{level}, upper_{level} from {area.rows('prediction_intervals')} "
            "where scenario = $scenario and indicator = $indicator order by year",
            {"area": area.code, "scenario": scenario, "indicator": indicator},
        ).fetchall()
        if rows:
            years, lower, upper = zip(*rows, strict=True)
            figure.add_scatter(
                x=years + years[::-1],
                y=upper + lower[::-1],
                name=f"{level}% interval",
                mode="none",
                fill="toself",
                fillcolor=_BAND,
                hoverinfo="skip",
            )


def _side(by_age: list[float], sign: int) -> dict[str, Any]:
    return {
        "x": [sign * people for people in by_age],
        "y": list(range(len(by_age))),
        "customdata": by_age,
        "hovertemplate": "Age %{y}: %{customdata:,.0f}",
    }


def _area(connection: Connection, region: str | None) -> _Area:
    """By its code, or else by its name."""
    rows = connection.execute("select coalesce(name, region), region, level from regions")
    areas = sorted((_Area(*row) for row in rows.fetchall()), key=lambda a: a.level == "region")
    if region is None:
        return next(area for area in areas if area.level == "nation")
    known = {area.name: area for area in areas} | {area.code: area for area in areas}
    return known[spelling("region", str(region), known)]


def _scenarios(connection: Connection, area: _Area, asked: list[str]) -> list[str]:
    """Those asked for, or all that have figures for the area."""
    known = [*labels(connection, "scenarios", "scenario"), _OBSERVED]
    found = connection.execute(
        f"select distinct scenario from {area.rows('indicators')} order by all", {"area": area.code}
    )
    available = [name for (name,) in found.fetchall()]
    names = [spelling("scenario", name, known) for name in asked]
    if lacking := [name for name in names if name not in available]:
        raise UserError(
            f"{lacking[0]} has no figures for {area.name}. Give it a regional horizon and build "
            f"again, or choose from: {', '.join(available)}."
        )
    return names or available


def _usual_scenario(connection: Connection) -> str:
    """`central`, as in `what_if`, or else the latest that is based on no other."""
    [(name,)] = connection.execute(
        "select scenario from scenarios "
        "order by lower(scenario) <> 'central', based_on is not null, base_year desc, scenario "
        "limit 1"
    ).fetchall()
    return str(name)


def _text(words: str) -> str:
    """Plotly reads some HTML in labels, and a user's names are only text."""
    return escape(words, quote=False)
