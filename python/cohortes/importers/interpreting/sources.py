"""The `source` under which a published table is kept, so that its next edition replaces it."""

import datetime

from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.interpreting.inquiry import Inquiry
from cohortes.importers.readers.cells import file_stem, slug


def source_name(inquiry: Inquiry, series: str, edition: int | None, variant: str) -> str:
    cells, given = inquiry.cells, inquiry.options.source
    if inquiry.uses("source") and given is not None:
        if not slug(given):
            raise UnreadableError(f"--source {given!r} has no letters", "Give it a name")
        return slug(given)
    stem = slug(file_stem(inquiry.file)) or series
    publisher = cells.publisher or (
        "ine" if stem.isdigit() and inquiry.territories.regions.is_builtin_nation else ""
    )
    marks = list(dict.fromkeys(inquiry.marks))
    if edition:
        if edition > datetime.date.today().year:
            cause = f"it is a projection, and starts too late ({edition}) to tell its edition"
            raise UnreadableError(cause, "Pass --source with a name such as ine_2024")
        words = [publisher or stem, "" if cells.edition else str(edition), slug(variant)]
    elif publisher in ("hmd", "hfd"):
        words = [publisher, series, *map(slug, inquiry.suffixes)]
    else:
        words = [
            publisher,
            cells.code or stem.removeprefix(f"{publisher}_"),
            *map(slug, inquiry.suffixes),
        ]
    return "_".join(filter(None, marks + words))
