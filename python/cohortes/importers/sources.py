"""The `source` under which a published table is kept, so that its next edition replaces it."""

import datetime
import re

from cohortes.dataset.grids import UnreadableError
from cohortes.dataset.words import fold
from cohortes.importers.cells import Cells


def slug(text: str) -> str:
    return "_".join(re.findall(r"[^\W_]+", fold(text)))


def file_stem(name: str) -> str:
    """A file's name without its extensions, and without the ` (1)` of a repeated download."""
    return re.sub(r"(\s*\(\d+\))?(\.[a-z]\w{1,3})*$", "", name, flags=re.IGNORECASE)


def source_name(
    file: str, cells: Cells, series: str, edition: int | None, is_proxy: bool, given: str | None
) -> str:
    if given:
        if not slug(given):
            raise UnreadableError(f"--source {given!r} has no letters", "Give it a name")
        return slug(given)
    stem = slug(file_stem(file)) or series
    publisher = cells.publisher or ("ine" if stem.isdigit() else "")
    if edition:
        if edition > datetime.date.today().year:
            cause = f"it is a projection, and starts too late ({edition}) to tell its edition"
            raise UnreadableError(cause, "Pass --source with a name such as ine_2024")
        code = str(edition)
        publisher = publisher or stem
    elif publisher in ("hmd", "hfd"):
        code = series
    else:
        code = cells.code or stem.removeprefix(f"{publisher}_")
    return "_".join(filter(None, ["proxy" * is_proxy, publisher, code]))
