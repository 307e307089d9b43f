"""The regions of a new country, from the codes in its own files."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

import pyarrow as pa

from cohortes.dataset.problems import Problems, quoted
from cohortes.dataset.regions import MAX_REGIONS, Regions
from cohortes.dataset.schema import TABLES
from cohortes.errors import UserError
from cohortes.importers.places import countries
from cohortes.importers.places.territories import Territories, code_and_name
from cohortes.importers.wording import labels
from cohortes.importers.wording.lexicon import means

Names = dict[str, str]  # by code


class Area(NamedTuple):
    label: str
    code: str
    last_year: int  # with a figure


def territories_for(
    regions: Regions, is_own: bool, is_empty: bool, wanted: str | None
) -> Territories:
    """Those of the folder; or, where `--region` names a country for an empty one, that alone."""
    territories = Territories(regions, is_own or bool(wanted))
    if not wanted or territories.places([wanted])[0]:
        return territories
    country = countries.country(wanted)
    if not country:
        remedy = regions.remedy_for(wanted)
        remedy += "; or give a country's code, such as PT" * is_empty
        raise UserError(f"--region: unknown region {quoted(wanted)}. {remedy}.")
    if not is_empty:
        cause = f"the folder holds {territories.nation_name}, and a dataset has one nation"
        raise UserError(f"--region {wanted}: {cause}. Import into a new folder.")
    code = wanted.upper() if countries.by_code(wanted) and wanted.isalpha() else country
    return _territories([_row(code, countries.english_name(country), "nation", None)])


def divisions(territories: Territories, areas: list[Area]) -> Iterator[Territories]:
    """Each way in which these labels may divide the nation, the finest first."""
    nation = territories.regions.nation
    levels = _levels(territories, areas)
    for index, regions in enumerate(levels):
        if len(regions) > MAX_REGIONS:
            continue
        groups = next((level for level in levels[index + 1 :] if _nests(regions, level)), {})
        parents = {code: _parent(code, groups) or nation for code in regions}
        rows = [_row(nation, territories.nation_name, "nation", None)]
        rows += [_row(c, n, "group", nation) for c, n in groups.items() if c in parents.values()]
        rows += [_row(code, name, "region", parents[code]) for code, name in regions.items()]
        yield _territories(rows)


def _levels(territories: Territories, areas: list[Area]) -> list[Names]:
    """Codes of one shape are one level: `PT11` and `PT15`, or `0114` and `0115`."""
    prefix = countries.nuts_prefix(territories.country or territories.regions.nation)
    own = re.compile(rf"(?!EEA){re.escape(prefix)}[1-9A-Y0][0-9A-Y]{{0,2}}")
    nuts: dict[object, Names] = defaultdict(dict)
    shapes: dict[object, Names] = defaultdict(dict)
    is_international = False
    last_years = {}
    for label, given, last_year in areas:
        code, name = code_and_name(label, given)
        code = code or name
        last_years[code] = last_year
        [place] = territories.places([label], [given])
        if place or labels.is_total(label) or labels.is_unknown(label) or means(name, "abroad"):
            continue
        if own.fullmatch(code) and not (code[2:].isalpha() and countries.by_code(code)):
            if not re.fullmatch("X+", code[2:]):  # not regionalised
                nuts[len(code)][code] = name
        elif countries.by_name(name) or re.fullmatch(r"[A-Z]{2}\d\w{0,2}", label):
            is_international = True
        elif code.strip("0"):
            is_international |= label == code and bool(
                code[:2].isupper() and countries.by_code(code)
            )
            indent = label[: len(label) - len(label.lstrip(" .>-"))]
            shapes[indent, re.sub(r"\d", "9", code) if re.search(r"\d", code) else ""][code] = name
    levels = sorted(shapes.values(), key=len, reverse=True)
    if nuts or is_international:
        levels = [nuts[length] for length in (5, 4, 3) if length in nuts]
    # Codes that a reform replaced stop having figures.
    return [
        {code: name for code, name in level.items() if last_years[code] == latest}
        for level in levels
        for latest in [max(last_years[code] for code in level)]
    ]


def _parent(code: str, groups: Names) -> str | None:
    return next((group for group in groups if code.startswith(group)), None)


def _nests(regions: Names, groups: Names) -> bool:
    return len(groups) > 1 and all(_parent(code, groups) for code in regions)


def _row(code: str, name: str, level: str, parent: str | None) -> dict[str, Any]:
    traced = {"_file": "the regions that the file names", "_sound": True}
    return {"region": code, "name": name, "level": level, "parent": parent, **traced}


def _territories(rows: list[dict[str, Any]]) -> Territories:
    problems = Problems()
    regions = Regions(pa.Table.from_pylist(rows, TABLES["regions"].traced_schema), problems)
    problems.raise_any()
    return Territories(regions, are_chosen=True)
