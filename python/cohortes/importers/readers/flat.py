"""Tables with one header row: a column for each axis, then one or more columns of figures."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from cohortes.dataset.grids import Grid, has_text
from cohortes.dataset.numerals import FIGURE, MISSING, matches
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.readers.cells import Axis, Cells, check_last_block
from cohortes.importers.wording.labels import axis_kind, is_axis_name, names_only_its_kind
from cohortes.importers.wording.lexicon import fold, means
from cohortes.importers.wording.subjects import subject


def read(grid: Grid, header: int, body: NDArray[np.intp]) -> Cells:
    names = grid.row(header)
    grid.refuse_short_rows(body)
    is_contiguous = body[-1] - body[0] + 1 == len(body)
    columns = [c.slice(body[0], len(body)) if is_contiguous else c.take(body) for c in grid.columns]
    if {"age_from", "age_to"} <= set(names):
        cause = "it is a table of a dataset already"
        raise UnreadableError(cause, "Put it in the folder, named for its series: population.csv")
    if (used := [i for i, column in enumerate(columns) if has_text(column).any()])[2:]:
        names, columns = [names[i] for i in used], [columns[i] for i in used]
    stubs, holding = _stubs_and_figures(names, columns)
    if not holding or not stubs:
        cause = f"it has no column of {'labels' if holding else 'figures'}"
        remedy = "Give it columns of labels such as `sex` and `year`, and one named `value`"
        raise UnreadableError(cause, remedy, header + 1)

    axes = [Axis.of(names[i], _labels(names, i, columns[i]), "rows") for i in stubs]
    check_last_block(axes)
    figures, texts = [names[i] for i in holding], [columns[i] for i in holding]
    # INE's tab-separated tables write numbers as its semicolon-separated ones do.
    is_ine = fold(figures[0]) == "total" and "periodo" in map(fold, names) and len(figures) == 1
    delimiter = ";" if is_ine and grid.delimiter == "\t" else grid.delimiter
    if len(figures) == 1 and _is_just_the_figure(figures[0]):
        return Cells(axes, texts[0], publisher="ine" * is_ine, delimiter=delimiter)
    axes = [axis.repeated(times=len(figures)) for axis in axes]
    axes.append(Axis.of("", figures, "columns").repeated(each=len(body)))
    return Cells(axes, pa.concat_arrays(texts), delimiter=delimiter)


def _is_just_the_figure(name: str) -> bool:
    return means(name, "plain", "total") and fold(name) not in ("a", "annual", "anual")


def _stubs_and_figures(names: list[str], columns: list[pa.Array]) -> tuple[list[int], list[int]]:
    """Numbers to the left of a label are codes, unless there are no other figures."""
    used = range(len(names))
    numeric = [i for i in used if _holds_figures(names[i], columns[i])]
    last_label = max(set(used) - set(numeric), default=-1)
    figures = [i for i in numeric if i > last_label] or numeric
    return [i for i in used if i not in figures], figures


def _holds_figures(name: str, column: pa.Array) -> bool:
    share = matches(column[:1000], f"{FIGURE}|{MISSING}").mean()
    if _is_just_the_figure(name):
        return bool(share > 0 or not axis_kind(name))
    names_a_figure = subject(name).series and axis_kind(name) not in ("cohort", "birthplace")
    names_an_axis = is_axis_name(name) and names_only_its_kind(name)
    is_label = (names_an_axis and not names_a_figure) or fold(name) == "e0"
    return not is_label and bool(share > 0.5)


def _labels(names: list[str], index: int, column: pa.Array) -> pa.Array:
    """An empty label is a total in a nested column, and a ditto mark in any other."""
    nested = index > 0 and {axis_kind(names[index - 1]), axis_kind(names[index])} == {"territory"}
    if nested or not column[0].as_py():
        return column
    is_empty = pc.equal(column, "")
    if not pc.any(is_empty).as_py():
        return column
    return pc.fill_null_forward(pc.if_else(is_empty, None, column))
