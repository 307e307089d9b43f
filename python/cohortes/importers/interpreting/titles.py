"""The series that a table's title or code gives, and how far those can be trusted."""

import re

from cohortes.dataset.problems import quoted
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.interpreting.inquiry import Inquiry
from cohortes.importers.interpreting.selection import listed
from cohortes.importers.wording.lexicon import fold, mention
from cohortes.importers.wording.subjects import UNUSABLE, Subject, eurostat_subject, subject

MORTALITY = ("life_tables", "qx", "death_rates")
LIFE_TABLE_COLUMNS = ("qx", "death_rates", "ax", "life_expectancy")


def fits(stated: str, wanted: str) -> bool:
    """Whether the series that the user names agrees with the one that the file states."""
    if wanted == "internal_migration":  # titles say `immigration` of moves between provinces too
        return stated in (wanted, "immigration", "emigration")
    if wanted == "life_tables":
        return stated in MORTALITY
    return stated == wanted or (stated == "life_tables" and wanted in LIFE_TABLE_COLUMNS)


def main_title(inquiry: Inquiry) -> Subject | None:
    """The most specific line with a subject. A table's own title hides those of its chapter."""
    for title in inquiry.titles:
        if title.series:
            return title
        if mention(title.text, "by"):
            break
    unit = subject(inquiry.cells.unit)
    return unit if unit.is_usable else None


def stated_series(inquiry: Inquiry) -> tuple[tuple[str, ...], str]:
    """What the file says that it holds, and how it says so. What is no series is refused."""
    cells, title = inquiry.cells, main_title(inquiry)
    coded = eurostat_subject(cells.code) if cells.publisher == "eurostat" else None
    if cells.series:
        return (cells.series,), "its columns say"
    if coded and (coded != UNUSABLE or not title):
        series, about, evidence = [coded], cells.code, f"Eurostat's code {cells.code} says"
    elif title:
        series, about = list(title.series), quoted(title.text)
        evidence = f"its title ({about}) says"
    else:
        return (), ""
    if series == [UNUSABLE]:
        cause = f"it is about {about}, which is not a series of a demographic dataset"
        raise UnreadableError(cause, "Download the counts, or the rates by age, behind it")
    return tuple(series), evidence


def check_explained(inquiry: Inquiry, said: Subject, series: str) -> None:
    """An unknown word beside the subject may narrow it, as in `Deaths from influenza`."""
    if inquiry.options.series or said.part or said.group or said.age:
        return  # known limits have their own messages
    places = (
        re.findall(r"\b(?:in|en|i) ([^\W\d_a-z]\w+)", said.text) if inquiry.options.region else []
    )
    unknown = [
        word
        for word in said.unexplained
        if word not in map(fold, places) and not inquiry.territories.is_part_of_a_name(word)
    ]
    if unknown:
        cause = f"{quoted(said.text)} may be only a part of all {series}, given {listed(unknown)}"
        raise UnreadableError(cause, f"If it leaves nobody out, pass --series {series}")
