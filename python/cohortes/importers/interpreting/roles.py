"""Which axis is which: told by its name where it has one, and else by its labels and the title."""

import re
from collections import defaultdict
from collections.abc import Iterable

from cohortes.importers.places import countries
from cohortes.importers.places.territories import Territories
from cohortes.importers.readers.cells import Axis, Cells
from cohortes.importers.wording import ages, dates, labels
from cohortes.importers.wording.lexicon import fold, means, mention
from cohortes.importers.wording.subjects import breakdowns, subject

Roles = dict[str, list[Axis]]

_SINGLE = ("period", "sex", "age", "cohort", "birthplace", "nationality")
_AS_NAMED = (*_SINGLE, "variant", "age_definition", "territory", "contents")


def assign_roles(cells: Cells, territories: Territories) -> Roles:
    """Any axis that the dataset does not have is `other`."""
    roles: Roles = defaultdict(list)
    listed = set[str | None]().union(*map(breakdowns, cells.headings))
    for axis in cells.axes:
        role = _by_name(axis, territories) or _by_labels(axis, listed, territories)
        roles[role].append(axis)
    unnamed = [axis for axis in roles["other"] if not axis.name and not is_marital_status(axis)]
    if "territory" in listed and unnamed and not roles["territory"]:
        roles["territory"] = [max(unnamed, key=lambda axis: len(axis.labels))]
        roles["other"].remove(roles["territory"][0])
    for role in _SINGLE:
        if len(roles[role]) > 1:  # such as the ages of two parents: nothing says which is meant
            informative = [axis for axis in roles[role] if len(axis.labels) > 1]
            kept = informative if len(informative) == 1 else []
            roles["other"] += [axis for axis in roles[role] if axis not in kept]
            roles[role] = kept
    return roles


def details(axis: Axis) -> list[str]:
    return [label for label in axis.labels if not labels.is_total(label, axis.name)]


def is_marital_status(axis: Axis) -> bool:
    """With the four states that between them cover everybody."""
    states = ("single", "married", "divorced", "widowed")
    return len(axis.labels) < 12 and all(
        any(
            mention(label, state) and not (state == "married" and mention(label, "single"))
            for label in axis.labels
        )
        for state in states
    )


def _mostly(found: Iterable[object]) -> bool:
    answers = [answer is not None for answer in found]
    return sum(answers) > len(answers) / 2


def _by_name(axis: Axis, territories: Territories) -> str | None:
    named = labels.axis_kind(axis.name)
    if axis.kind in ("period", "contents"):
        return axis.kind
    if named == "territory" and "" in axis.labels and not any(territories.places(details(axis))):
        return "other"  # a level below the regions, such as towns
    if (
        named == "contents"
        and any(map(labels.sex, details(axis)))
        and all(map(labels.sex, axis.labels))
    ):
        return "sex"
    if named:
        return named if named in _AS_NAMED else "other"
    return axis.kind or None


def _by_labels(axis: Axis, listed: set[str | None], territories: Territories) -> str:
    own = details(axis)
    has_total = len(own) < len(axis.labels)
    if own and _mostly(map(dates.period, own)):
        is_of_birth = "cohort" in listed and not axis.name and (len(own) > 30 or has_total)
        return "other" if is_of_birth or (has_total and axis.name) else "period"
    if any(map(labels.sex, own)):
        return "sex"
    if own and _mostly(map(ages.ages, own)) and not axis.name:
        in_words = any(re.search(r"[^\d\s.,]", label) for label in own)
        may_be_another = bool(listed & {None, "subdivision"})  # such as years of residence
        if "age" in listed or (not may_be_another and (in_words or {"0", "1", "50"} <= set(own))):
            return "age"
    measures = [label for label in axis.labels[:200] if subject(label).is_usable]
    is_a_subdivision = bool(axis.name) and has_total and set(measures) <= set(own)
    if measures and not is_a_subdivision and not any(means(m, "abroad") for m in measures):
        return "contents"
    if not own:
        return "other"
    is_derived = all(subject(label).series for label in own) and not is_a_subdivision
    if is_derived or any(means(label, "plain") for label in own):
        return "contents"
    return _by_places(axis, own, listed, territories)


def _by_places(
    axis: Axis, own: list[str], listed: set[str | None], territories: Territories
) -> str:
    groups = [labels.birthplace(label, territories.is_native) for label in own]
    places = territories.places(axis.labels, axis.codes)
    found = [place for place, label in zip(places, axis.labels, strict=True) if label in set(own)]
    are_mere_numbers = all(map(str.isdigit, own)) and listed and "territory" not in listed
    if not are_mere_numbers and any(
        place and territories.level(place) != "nation" for place in found
    ):
        is_of_birth = "birthplace" in listed and "territory" not in listed and not axis.name
        if is_of_birth or _mostly(found):
            return "other" if is_of_birth else "territory"
    if axis.name:
        return "territory" if len(axis.labels) == 1 and any(places) else "other"
    if any(groups):
        # `España / Extranjero` is birthplace only if the labels or the title say so.
        if any(
            re.match(r"nacid|born|native|foreign.born|[iu]\w+ fodd", fold(text)) for text in own
        ):
            return "birthplace"
        if any(map(labels.is_nationality, own)):
            return "nationality"
        if kind := next((kind for kind in ("birthplace", "nationality") if kind in listed), None):
            return kind
    is_of_countries = len(own) == len(axis.labels) and _mostly(map(countries.by_name, own))
    if is_of_countries and listed.isdisjoint(("birthplace", "nationality", "subdivision")):
        return "territory"
    return "territory" if len(axis.labels) == 1 and any(places) else "other"
