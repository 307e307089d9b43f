"""The figures of the chosen cells, as numbers."""

import numpy as np
from numpy.typing import NDArray

from cohortes.dataset.numerals import MISSING, matches, parse_numbers
from cohortes.dataset.problems import quoted
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.interpreting.inquiry import Inquiry
from cohortes.importers.interpreting.selection import listed

_SETTLE = "Give the decimal mark, with --decimal . or --decimal ,"


def read_values(inquiry: Inquiry, is_count: bool, may_be_negative: bool) -> NDArray[np.float64]:
    """A number for each cell, and NaN for one that is missing: that is not zero."""
    cells, kept = inquiry.cells, inquiry.selection.kept
    asked = inquiry.options.decimal if inquiry.uses("decimal") else None
    decimal = asked or cells.decimal
    # Cells that are left out may be of another kind, such as percentages beside counts.
    counts = kept & is_count
    numbers = parse_numbers(cells.texts, counts, cells.delimiter, decimal)
    if not is_count and (numbers.decimal or decimal):  # a qx per 1,000 reaches `1.000`
        numbers = parse_numbers(cells.texts, np.ones_like(kept), cells.delimiter, decimal)
    if asked and (own := numbers.decimal or cells.decimal or asked) != asked:
        cause = f"its decimal mark is {own!r}, not {asked!r}"
        raise UnreadableError(cause, "Import it without --decimal")
    missing = matches(cells.texts, MISSING)
    mixes_marks = "differs" in numbers.reason
    for bad, cause, remedy in (
        (
            numbers.unsettled,
            f"can be read in two ways: {numbers.reason}",
            "Write the numbers one way" if mixes_marks else _SETTLE,
        ),
        (~np.isfinite(numbers.values) & ~missing, "is not a number", "Correct it, or write `..`"),
        (
            (numbers.values < 0) & (not may_be_negative),
            "is negative",
            "Import gross figures; of balances, a dataset takes only net_migration",
        ),
    ):
        if (bad & kept).any():
            index = int((bad & kept).argmax())
            cell = f"{quoted(cells.texts[index].as_py())} ({cells.describe(index)})"
            raise UnreadableError(f"{cell} {cause}", remedy)
    if count := int((missing & kept).sum()):
        marks = cells.texts.filter(missing & kept).unique().to_pylist()
        inquiry.selection.left_out.append(
            f"missing figures, which stay unknown ({count:,} cell{'s' * (count > 1)}: "
            f"{listed(marks)})"
        )
    if not inquiry.selection.summed:  # else a missing figure makes its whole sum unknown
        kept &= ~missing
    return numbers.values
