"""Ages and age groups, as publishers label them."""

import re
from functools import cache, lru_cache

from cohortes.dataset.schema import AGES
from cohortes.importers.wording.labels import is_total, without_code
from cohortes.importers.wording.lexicon import fold, means, mention, pattern, without

Ages = tuple[int, int | None]
ALL_AGES: Ages = (0, None)
ABOVE_THE_REST: Ages = (-1, None)  # Eurostat's open class, which starts where the others stop


@cache
def _forms() -> list[tuple[re.Pattern[str], int | None, int | None]]:
    """Each form of a label with one number, and what to add to it for the first and last age."""
    forms = (
        ("y?N", 0, 0),
        (rf"y?N ?(\+|{pattern('and_over')})|y_?geN|(>=|≥) ?N", 0, None),
        (rf"y_?gtN|> ?N|{pattern('over')} N", 1, None),
        (rf"y_?ltN|< ?N|{pattern('under')} N", None, -1),
        (rf"N ?-|- ?N|y_?leN|(<=|≤) ?N|{pattern('and_under')} N|N {pattern('and_under')}", None, 0),
    )
    return [(re.compile(form), first, last) for form, first, last in forms]


@lru_cache(maxsize=2**14)
def ages(label: str) -> Ages | None:
    group = ALL_AGES if is_total(label) else _group(label) or _group(without_code(label))
    if group is None or group == ABOVE_THE_REST:
        return group
    first, last = group
    return group if first in AGES and (last is None or last in AGES[first:]) else None


def _group(label: str) -> Ages | None:
    text = re.sub("[\N{EN DASH}\N{EM DASH}\N{MINUS SIGN}]", "-", fold(label))
    if text == "y_open" or text.startswith("open-ended"):
        return ABOVE_THE_REST
    if means(text, "at_birth"):
        return 0, 0
    text = re.sub(r"(?<=\d)(?=[a-z])| ?(\*+|\(\w\))$", " ", text)
    text = re.sub(r"\b(un|uno|one|einem|ett)\b(?= (an|year|jahr|ar\b))", "1", text)
    text = re.sub(r"\by (?=mas|menos|\d)", "o " if "-" in text or " m" in text else "a ", text)
    if found := re.fullmatch(rf"{pattern('onwards')} (\d{{1,3}})", without(text, "years_old")):
        return int(found[1]), None
    text = without(text, "years_old", "from").replace("d'", "")
    between = rf"(?:(?P<until>{pattern('until')})|-+|_|t|{pattern('through')})"
    if found := re.fullmatch(rf"y?(?P<first>\d{{1,3}}) ?{between} ?(?P<last>\d{{1,3}})", text):
        return int(found["first"]), int(found["last"]) - bool(found["until"])
    if number := re.search(r"(\d{1,3})([.,]0+)?(?!\d)", text):
        age, written = int(number[1]), text.replace(number[0], "N", 1)
        for form, first, last in _forms():
            if form.fullmatch(written):
                return 0 if first is None else age + first, None if last is None else age + last
    return None


def age_groups(labels: list[str]) -> list[Ages | None]:
    """The labels of one axis, where each settles what the others leave in doubt."""
    groups = [ages(label) for label in labels]
    closed = [(group[0], group[1]) for group in groups if group and group[1] is not None]
    spans = sorted({(first, last) for first, last in closed if last > first})
    starts = {first for first, _ in spans}
    # In `0-5, 5-10, 10-15` a group stops short of its second number.
    shares_ends = len(spans) > 2 and all(last in starts for _, last in spans[:-1])
    settled: list[Ages | None] = []
    for label, group in zip(labels, groups, strict=True):
        if group and group[1] is not None:
            first, last = group[0], group[1]
            is_last = all(other[1] < last for other in closed if other != group)
            if re.search(r"\d ?[-\N{EN DASH}]$", without(label, "years_old")) and is_last:
                group = (last, None) if last >= 45 else group  # `100 -`, beside `14-`
            elif shares_ends and last > first:
                group = first, last - 1
        elif group and mention(label, "over") and not mention(label, "and_over"):
            ends = {last - shares_ends for _, last in closed}
            if group[0] - 2 in ends and group[0] - 1 not in ends:
                group = group[0] - 1, None  # `over 85`, after `80-84`
        settled.append(group)
    return settled


def groups_by_first_age(groups: list[Ages | None]) -> list[Ages | None] | None:
    """The groups that `0, 1, 5, 10, ...` stand for, if the labels are of that kind."""
    own = sorted({group for group in groups if group and group != ALL_AGES}, key=lambda g: g[0])
    starts = [first for first, _ in own]
    regular = [first for first in starts if first != 1]
    if len(regular) < 7 or any(last not in (first, None) for first, last in own):
        return None
    if regular[0] not in (0, 10, 15) or regular != list(range(regular[0], regular[-1] + 1, 5)):
        return None
    ends: list[int | None] = [first - 1 for first in starts[1:]]
    ends.append(starts[-1] + 4 if starts[-1] < 60 and own[-1][1] else None)
    widened = {group: (group[0], end) for group, end in zip(own, ends, strict=True)}
    return [group and widened.get(group, group) for group in groups]
