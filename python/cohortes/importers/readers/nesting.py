"""One column of row labels, in which headings stand over the rows that they apply to."""

from collections import Counter
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from cohortes.dataset.grids import Grid
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.readers.cells import Axis
from cohortes.importers.wording.labels import is_axis_name, is_total

_TOTAL = "Total"


def nested_axes(
    grid: Grid, body: NDArray[np.intp], has_figures: NDArray[np.bool_], corner: str
) -> tuple[NDArray[np.intp], list[Axis]]:
    """The rows of figures, and an axis for each level of their labels.

    A row without figures is a heading, unless its label is one that has figures elsewhere. A run
    of n headings replaces the n innermost levels, so this works where indentation has been lost.
    """
    labels = grid.columns[0].take(body).to_pylist()
    indents = grid.indents[body].tolist()
    with_figures = has_figures[body].tolist()
    leaves = Counter(compress(labels, with_figures))
    leaf_indent = max(compress(indents, with_figures))
    is_indented = min(indents) < leaf_indent
    inner = [own for own, indent in zip(labels, indents, strict=True) if indent == leaf_indent]
    # As in `Men 10`, and under it the indented ages that add up to 10.
    heads_have_figures = all(with_figures) and is_indented and len(set(inner)) <= len(inner) / 2

    rows = []
    paths: list[list[str]] = []
    headings: list[str] = []
    run: list[str] = []
    for index, label, indent, full in zip(body, labels, indents, with_figures, strict=True):
        is_leaf = indent >= leaf_indent if is_indented else label in leaves and not is_total(label)
        if not is_leaf and (not full or heads_have_figures):
            run.append(label)
            if not full:
                continue
            label = _TOTAL
        if run:
            headings = (headings[: -len(run)] + run)[-len(headings) :]
        run = []
        rows.append(index)
        paths.append([*headings, label])
    return np.array(rows), _axes(paths, corner)


def _axes(paths: list[list[str]], corner: str) -> list[Axis]:
    depth = max(map(len, paths))
    if depth == 1:
        return [Axis.of(corner, [path[0] for path in paths], "rows")]
    headed = [path for path in paths if len(path) > 1]
    opening = [path[0] for path in paths if len(path) == 1]
    if depth == 2 and _are_sections(headed, opening):
        return _sections(paths)
    inner = {path[-1] for path in headed}
    if not all(label in inner or is_total(label) for label in opening):
        cause = f"the heading {headed[0][0]!r} has no counterpart above the first figures"
        raise UnreadableError(cause, "Give every block of rows a heading")
    paths = [[_TOTAL] * (depth - len(path)) + path for path in paths]
    return [Axis.of("", level, "rows") for level in zip(*paths, strict=True)]


def _are_sections(headed: list[list[str]], opening: list[str]) -> bool:
    """Whether the headings name ways of dividing one total, as `Provinces` and `Towns` do."""
    sections = {heading for heading, _ in headed}
    details = Counter(label for _, label in headed if not is_total(label))
    follows_a_total = len(opening) == 1 and 2 * len(details) > details.total()
    return follows_a_total or all(map(is_axis_name, sections))


def _sections(paths: list[list[str]]) -> list[Axis]:
    """An axis for each section, on which the rows of the others are totals."""
    names = list(dict.fromkeys(path[0] for path in paths if len(path) > 1))
    sections = [path[0] if len(path) > 1 else names[0] for path in paths]
    rows = list(zip(sections, paths, strict=True))
    return [
        Axis.of(name, [path[-1] if section == name else _TOTAL for section, path in rows], "rows")
        for name in names
    ]
