"""Model life tables, which have a family and a level in place of a territory and a year."""

import re

import pyarrow as pa

from cohortes.dataset.unreadable import UnreadableError
from cohortes.dataset.words import identifier
from cohortes.importers.interpreting.inquiry import Inquiry
from cohortes.importers.interpreting.series import establish_series
from cohortes.importers.interpreting.sex_and_age import define_ages, define_sexes
from cohortes.importers.interpreting.values import read_values
from cohortes.importers.readers.cells import Cells
from cohortes.importers.shaping.life_tables import complete_tables
from cohortes.importers.shaping.tiling import Figures

_COALE_DEMENY = ("east", "west", "north", "south")


def recognises(cells: Cells) -> bool:
    return {"family", "e0"} <= {identifier(axis.name) for axis in cells.axes}


def rows(inquiry: Inquiry) -> pa.Table:
    if establish_series(inquiry) != "life_tables":
        raise UnreadableError("its model life tables have no qx", "Download the complete ones")
    named = {identifier(axis.name): axis for axis in inquiry.cells.axes}
    family, e0, selection = named["family"], named["e0"], inquiry.selection
    try:
        levels = [float(label.replace(",", ".")) for label in e0.labels]
    except ValueError as error:
        raise UnreadableError(f"its E0 is not a number ({error})", "Correct it") from error
    selection.define("year", e0, range(len(levels)), pa.int32())
    selection.define("region", family, list(map(_family, family.labels)), pa.string())
    for column in ("destination", "region_part", "destination_part", "birthplace", "birth_year"):
        selection.define(column, None, [""], pa.string())
    define_sexes(inquiry, [])
    define_ages(inquiry, "life_tables", [])
    cells = selection.table(read_values(inquiry, is_count=False, may_be_negative=False))
    figures = Figures(cells, inquiry.territories, selection.left_out)
    tables = complete_tables(figures, ["year", "region", "sex"], "true", inquiry.notes)
    tables = tables.append_column("family", tables["region"])
    return tables.append_column("e0", pa.array(levels).take(tables["year"]))


def _family(label: str) -> str:
    name = re.sub(r"^(cd|un|coale_demeny)_", "", identifier(label))
    return ("cd_" if name in _COALE_DEMENY else "un_") + name
