"""The territory of a whole table, from its title, its source and --region."""

import re

from cohortes.dataset.files import SEED_PREFIX
from cohortes.dataset.folders import read_table
from cohortes.dataset.problems import Problems, quoted
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.interpreting.inquiry import Inquiry
from cohortes.importers.interpreting.selection import listed
from cohortes.importers.places import countries
from cohortes.importers.places.territories import Territories, code_and_name
from cohortes.importers.shaping.tiling import Figures
from cohortes.importers.wording.labels import axis_kind
from cohortes.importers.wording.lexicon import fold, languages, means, mention
from cohortes.importers.wording.subjects import SUBJECTS, Subject, subject
from cohortes.project import SEEDS_DIR

SEVERAL = "several territories"
# The city of Madrid is not the province.
_A_TOWN = re.compile(r"(?i:municipio|ciudad|isla|comarca|city|town|municipality) (de|of) [^,.]+")
_LONGEST_NAME = 5  # words
# As a share of the nation. A smaller table is a trial, which nobody will take for the nation.
_SMALLEST_TERRITORY = {"population": 0.002, "births": 0.02, "deaths": 0.02}
_DEFAULT_LANGUAGES = {"en", "es"}


def asked_area(inquiry: Inquiry) -> str | None:
    if not inquiry.uses("region"):
        return None
    [place] = inquiry.territories.places([str(inquiry.options.region)])
    return place.code if place else inquiry.territories.regions.nation


def titled_area(inquiry: Inquiry) -> str | None:
    """The narrowest territory that its titles name. One that names another country is refused."""
    territories = inquiry.territories
    # A file may be filed under a territory, as PC-Axis files are.
    chapters = [line for line in inquiry.cells.provenance if any(territories.places([line]))]
    named, abroad = _named_in(territories, inquiry.cells.headings + chapters)
    if abroad and not (territories.regions.nation in named and asked_area(inquiry)):
        raise _of_another_country(territories, abroad)
    nested = [code for code in named if all(territories.lies_in(code, wider) for wider in named)]
    if named and not nested:
        return SEVERAL
    return max(nested, key=lambda code: len(territories.regions.lineage(code)), default=None)


def whole_area(inquiry: Inquiry, doubt: str = "") -> str:
    """The nation is assumed only where nothing in the file points elsewhere."""
    territories, asked, titled = inquiry.territories, asked_area(inquiry), titled_area(inquiry)
    nation = territories.regions.nation
    if titled == SEVERAL:
        titled, doubt = None, "its title names several"
    if titled and titled != nation:
        if asked and territories.leaves(asked) != territories.leaves(titled):
            cause = f"it is about {territories.regions.rows[titled]['name']}, not --region {asked}"
            raise UnreadableError(cause, "Import it without --region")
        inquiry.notes += [f"its territory, {titled}, is that of its title"] * (not asked)
    if titled:
        return asked or titled

    sourced, abroad = _named_in(territories, inquiry.cells.provenance)
    abroad = "ES" if inquiry.cells.publisher == "ine" else abroad
    if abroad and territories.country not in (None, abroad) and nation not in sourced:
        raise _of_another_country(territories, abroad)
    if asked:
        return asked
    if sourced - {nation}:
        doubt = f"it comes from {listed(inquiry.cells.provenance)}"
    if doubt := doubt or _doubt(inquiry):
        raise unplaced(territories, doubt)
    inquiry.is_nation_assumed = not territories.are_chosen and inquiry.cells.publisher != "ine"
    name = territories.nation_name
    inquiry.notes.append(f"it names no territory, so it is all of {name} (else pass --region)")
    return nation


def _of_another_country(territories: Territories, country: str) -> UnreadableError:
    name = countries.english_name(country)
    cause = f"it is about {name}, and the nation is {territories.nation_name}"
    remedy = f"If it covers all of {name}, import it into a new folder with --region {country}"
    return UnreadableError(cause, remedy)


def unplaced(territories: Territories, doubt: str) -> UnreadableError:
    nation = territories.regions.nation
    remedy = f"Pass --region with its code: {nation} if it is all of {territories.nation_name}"
    if not territories.are_chosen:
        remedy += ", a province's or a community's, or that of another country, such as PT"
    return UnreadableError(f"it does not say which territory it covers, and {doubt}", remedy)


def check_size(inquiry: Inquiry, figures: Figures, series: str) -> None:
    """A table that was taken for the built-in nation's must not be the size of another place."""
    if not inquiry.is_nation_assumed or series not in _SMALLEST_TERRITORY:
        return
    known = read_table(SEEDS_DIR / f"{SEED_PREFIX}{series}.csv", series, Problems())
    totals = known.group_by(["source", "year"]).aggregate([("value", "sum")])["value_sum"]
    usual = max(totals.to_pylist(), default=0)
    latest = f"year = {figures.one('max(year)')}"
    is_whole = """
        min(age_from) = 0 and bool_or(age_to is null) and max(birthplace) != 'foreign'
        and list(distinct sex) not in (['male'], ['female'])
    """
    total = figures.one(f"if({is_whole}, sum(value), 0)", latest)
    if total > usual * _SMALLEST_TERRITORY[series] and not usual / 2 < total < usual * 2.5:
        doubt = f"its total of {total:,.0f} is far from the nation's {usual:,.0f}"
        raise unplaced(inquiry.territories, doubt)


def _named_in(territories: Territories, lines: list[str]) -> tuple[set[str], str | None]:
    """The territories that these lines name, and a foreign country if they name one."""
    codes, abroad = set(), None
    for line in lines:
        words = re.findall(r"[^\W\d_][\w'/-]*", _A_TOWN.sub("", line))
        while words:
            size = _LONGEST_NAME if words[0][0].isupper() else 0
            while size:
                name = " ".join(words[:size])
                if place := territories.named(name):
                    codes |= set() if place.part else {place.code}
                elif len(name) > 3 and territories.is_nation(name):
                    codes.add(territories.regions.nation)
                elif country := countries.by_name(name):
                    abroad = country
                else:
                    size -= 1
                    continue
                break
            del words[: size or 1]
    return codes, abroad


def _doubt(inquiry: Inquiry) -> str:
    """Why a table that names no known territory may not be the nation's."""
    cells = inquiry.cells
    for title in filter(lambda title: title.series, inquiry.titles):
        if name := _proper_name(title):
            return f"its title speaks of {quoted(name)}"
    if any(map(_A_TOWN.search, cells.headings)):
        return "its title speaks of a town or an island"
    if inquiry.territories.are_chosen:
        return ""
    for line in cells.provenance + cells.headings:
        if mention(line, "regional_office"):
            return f"it comes from {quoted(line)}"
    if any(
        means(code_and_name(label)[1], "whole_country")
        for axis in inquiry.roles["territory"]
        for label in axis.labels
    ):
        return "it does not name its country"
    check_language(inquiry)
    return ""


def check_language(inquiry: Inquiry) -> None:
    cells = inquiry.cells
    words = [axis.name for axis in cells.axes]
    words += [label for axis in inquiry.roles["sex"] for label in axis.labels]
    words += [mention(line, *SUBJECTS) for line in cells.headings + inquiry.descriptions]
    for word in filter(None, words):
        spoken = languages(word, "sex", "age", "period", "territory", "male", "female", *SUBJECTS)
        if spoken and spoken.isdisjoint(_DEFAULT_LANGUAGES):
            doubt = f"its words ({quoted(word)}) are not those of Spain's national tables"
            raise unplaced(inquiry.territories, doubt)


def _proper_name(title: Subject) -> str:
    """As in `Population of Getafe by age`, and in `Deaths by age in Getafe, 2020`."""
    for preposition, word in re.findall(
        r"\b(del?|di|of|von|en|in?) ([^\W\d_a-z][\w-]+)", title.text
    ):
        is_last = not re.search(r"[a-z]{4}", title.text.rpartition(word)[2])
        is_unknown = subject(word).unexplained and not axis_kind(word)
        if fold(word) in title.unexplained or (
            preposition in ("en", "in", "i") and is_last and is_unknown
        ):
            return str(word)
    return ""
