"""Which axis is which: told by its name where it has one, and else by its labels."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable

from cohortes.dataset.words import fold
from cohortes.importers import labels
from cohortes.importers.cells import Axis, Cells
from cohortes.importers.subjects import UNUSABLE, subject
from cohortes.importers.territories import Territories

Roles = dict[str, list[Axis]]

_SINGLE = ("period", "sex", "age", "cohort", "birthplace", "measure")


def assign_roles(cells: Cells, territories: Territories, nationality_as_birthplace: bool) -> Roles:
    roles: Roles = defaultdict(list)
    title = fold(" ".join(cells.headings))
    for axis in cells.axes:
        roles[_role(axis, title, territories)].append(axis)
    if nationality_as_birthplace and not roles["birthplace"] and len(roles["nationality"]) == 1:
        roles["birthplace"] = roles["proxy"] = roles.pop("nationality")
    roles["other"] += roles.pop("nationality", [])
    for role in _SINGLE:
        if len(roles[role]) > 1:  # such as the ages of two parents: nothing says which is meant
            informative = [axis for axis in roles[role] if len(axis.labels) > 1]
            kept = informative if len(informative) == 1 else []
            roles["other"] += [axis for axis in roles[role] if axis not in kept]
            roles[role] = kept
    return roles


def _mostly(found: Iterable[object]) -> bool:
    answers = [answer is not None for answer in found]
    return sum(answers) > len(answers) / 2


def _role(axis: Axis, title: str, territories: Territories) -> str:
    details = [label for label in axis.labels if not labels.is_total(label)]
    named = labels.axis_kind(axis.name)

    def any_label(test: Callable[[str], object]) -> bool:
        return any(map(test, details))

    def splits_birthplace(label: str) -> bool:
        return labels.birthplace(label, territories.nation_names) in ("native", "foreign")

    if named in ("birthplace", "nationality"):
        return named if any_label(splits_birthplace) else "other"
    if named == "territory" and "" in axis.labels and not any(territories.places(details)):
        return "other"  # a level below the regions, such as towns
    if named:
        return named
    if not details:
        return "other"
    if _mostly(map(labels.period, details)):
        return "period" if not axis.name or "period" in fold(axis.name) else "other"
    if any_label(lambda label: len(label) > 1 and labels.sexes([label])[0]):
        return "sex"
    if _mostly(map(labels.ages, details)) and not axis.name:
        in_words = any_label(lambda label: re.search(r"anos?|years?|\+", fold(label)))
        if in_words or re.search(r"\b(edad|age)\b", title):
            return "age"
    if any_label(lambda label: subject(label) not in (None, UNUSABLE)):
        return "measure"
    places = territories.places(details)
    if _mostly(places) and (len(details) == 1 or not all(map(splits_birthplace, details))):
        below_nation = any(place and territories.level(place) != "nation" for place in places)
        if below_nation or len(axis.labels) == 1:
            of_birth = re.search(r"(provincia|comunidad\w*( autonoma)?) de nacimiento", title)
            return "other" if of_birth and not axis.name else "territory"
    if any_label(splits_birthplace) and not axis.name:
        return _birthplace_or_nationality(details, title)
    return "other"


def _birthplace_or_nationality(details: list[str], title: str) -> str:
    """`España / Extranjero` is birthplace only if the labels or the title say so."""
    if any(re.match(r"nacid|born|native|foreign.born", fold(label)) for label in details):
        return "birthplace"
    if any(map(labels.is_nationality, details)):
        return "nationality"
    if re.search(r"(lugar|pais) de nacimiento|(place|country) of birth|birthplace", title):
        return "birthplace"
    return "nationality" if re.search(r"nacionalidad|nationality|citizen", title) else "other"
