"""Split the age groups of the warehouse's schedules."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyRelation

from cohortes.engine import schedules
from cohortes.engine.axes import AGES, Array
from cohortes.modelling.tables import read

_ROWS = ["first_ages", "last_ages", "figures"]


def by_single_age(written_curves: DuckDBPyRelation) -> pa.Table:
    """Each curve, with a list `by_age` in place of its rows."""
    curves = read(written_curves)
    by_age = np.zeros((curves.num_rows, len(AGES)))
    for kind in curves.group_by(["component", "ages"]).aggregate([]).to_pylist():
        of_kind = pc.and_(*(pc.equal(curves[column], label) for column, label in kind.items()))
        by_age[np.asarray(of_kind)] = _split(_rows(curves.filter(of_kind)), **kind)
    lists = pa.FixedSizeListArray.from_arrays(by_age.ravel(), len(AGES))
    return curves.drop_columns(_ROWS).append_column("by_age", lists.cast(pa.list_(pa.float64())))


def _rows(curves: pa.Table) -> schedules.Rows:
    lists = [curves[column].combine_chunks() for column in _ROWS]
    curve = np.asarray(pc.list_parent_indices(lists[0]))
    return schedules.Rows(curves.num_rows, curve, *(np.asarray(each.flatten()) for each in lists))


def _split(rows: schedules.Rows, component: str, ages: str) -> Array:
    if component == "fertility_rate":
        return schedules.fertility_rates(rows, 50 if ages == "reached" else 49)
    if component == "qx" and ages == "completed":
        return schedules.probabilities_of_dying(rows)
    if component == "qx":
        return np.minimum(schedules.death_rates(rows), 1)
    if component == "death_rate":
        return schedules.death_rates(rows)
    return schedules.plain_rates(rows) if component.endswith("_rate") else schedules.counts(rows)
