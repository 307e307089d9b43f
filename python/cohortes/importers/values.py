"""The figures of the chosen cells, as numbers."""

import numpy as np
from numpy.typing import NDArray

from cohortes.dataset.grids import UnreadableError
from cohortes.dataset.numerals import MISSING, matches, parse_numbers
from cohortes.dataset.problems import quoted
from cohortes.importers.cells import Cells
from cohortes.importers.selection import Selection, listed

_SETTLE = "Write the numbers one way, or give the decimal mark with --decimal . or --decimal ,"


def read_values(
    cells: Cells, selection: Selection, is_count: bool, decimal: str | None
) -> NDArray[np.float64]:
    """A number for each cell. Those that are missing leave the selection: they are not zero."""
    kept = selection.kept
    decimal = decimal or cells.decimal
    numbers = parse_numbers(cells.texts, np.full(len(kept), is_count), cells.delimiter, decimal)
    if not is_count and (numbers.decimal or decimal):  # a qx per 1,000 reaches `1.000`
        numbers = parse_numbers(cells.texts, np.ones_like(kept), cells.delimiter, decimal)
    missing = matches(cells.texts, MISSING)
    for bad, cause, remedy in (
        (numbers.unsettled, f"can be read in two ways: {numbers.reason}", _SETTLE),
        (
            ~np.isfinite(numbers.values) & ~missing,
            "is not a number",
            "Correct it, or write `..`",
        ),
        (numbers.values < 0, "is negative", "Import gross figures, not balances"),
    ):
        if (bad & kept).any():
            index = int((bad & kept).argmax())
            cell = f"{quoted(cells.texts[index].as_py())} ({cells.describe(index)})"
            raise UnreadableError(f"{cell} {cause}", remedy)
    if count := int((missing & kept).sum()):
        marks = cells.texts.filter(missing & kept).unique().to_pylist()
        selection.left_out.append(
            f"missing figures, which stay unknown ({count:,} cell{'s' * (count > 1)}: "
            f"{listed(marks)})"
        )
    kept &= ~missing
    return numbers.values
