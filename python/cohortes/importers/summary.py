"""An import in a few lines, with a figure to check against the publisher's."""

import pyarrow as pa
import pyarrow.compute as pc

from cohortes.dataset.problems import spans
from cohortes.importers.interpreting.interpreter import OF_PEOPLE, Imported
from cohortes.importers.shaping.life_tables import life_expectancy


def summary(imported: Imported) -> str:
    rows = imported.rows
    if imported.table == "model_life_tables":
        e0 = pc.min_max(rows["e0"]).as_py()
        series = "model life tables"
        facts = [("families", _listed(rows, "family")), ("e0", f"{e0['min']:g} to {e0['max']:g}")]
    else:
        projected = "projected " * (imported.table == "official_projections")
        series = f"{projected}{imported.series}, as source {rows['source'][0].as_py()}"
        last = pc.max(rows["year"]).as_py()
        latest = rows.filter(pc.field("year") == last)
        facts = [("years", spans(rows["year"].unique().to_pylist())), ("detail", _detail(latest))]
        facts += [("total", f"{_check_figure(imported, latest)} in {last}")]
    facts += [("rows", f"{rows.num_rows:,}")]
    facts += [("note", note) for note in imported.understood]
    facts += [("left out", note) for note in imported.left_out]
    return "\n".join([f"{imported.name}: {series}", *(f"  {k:<9} {v}" for k, v in facts)])


def _listed(rows: pa.Table, column: str) -> str:
    return ", ".join(sorted(rows[column].unique().to_pylist()))


def _detail(rows: pa.Table) -> str:
    details = []
    for column, noun in (("region", "territories"), ("destination", "destinations")):
        if column in rows.column_names:
            count = len(rows[column].unique())
            details.append(f"{count} {noun}" if count > 1 else f"{column} {_listed(rows, column)}")
    for column in ("sex", "birthplace"):
        if column in rows.column_names and _listed(rows, column) != "all":
            details.append(_listed(rows, column).replace(", ", " and "))
    ages = rows["age" if "age" in rows.column_names else "age_from"].unique().to_pylist()
    if len(ages) > 1:
        kind = "single ages" if max(ages) - min(ages) < len(ages) else "age groups"
        details.append(f"{len(ages)} {kind}, the last from {max(ages)}")
    return "; ".join(details)


def _check_figure(imported: Imported, rows: pa.Table) -> str:
    if imported.series in OF_PEOPLE:
        return f"{pc.sum(rows['value']).as_py():,.0f}"
    region = rows["region"][0].as_py()
    rows = rows.filter(pc.field("region") == region)
    group = "birthplace" if imported.series == "fertility_rates" else "sex"
    figures = []
    for label in sorted(rows[group].unique().to_pylist()):
        own = rows.filter(pc.field(group) == label)
        if imported.series == "fertility_rates":
            tfr = sum(r["value"] * (r["age_to"] - r["age_from"] + 1) for r in own.to_pylist())
            figure = f"TFR {tfr:.3f}"
        elif imported.series == "life_tables":
            figure = f"e0 {life_expectancy(own):.2f}"
        else:
            figure = f"{imported.series} {own['value'][0].as_py():.4g}"
            figure += f" at age {own['age_from'][0]}" * (own["age_to"][0].is_valid)
        figures.append(figure + f" ({label})" * (label != "all"))
    return f"{', '.join(figures)} for region {region}"
