"""Native and foreign, by birth or, where the user allows it, by nationality."""

import pyarrow as pa

from cohortes.dataset.problems import quoted
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.interpreting.breakdowns import EVERYBODY, add_up, total_of
from cohortes.importers.interpreting.inquiry import Inquiry
from cohortes.importers.interpreting.roles import details
from cohortes.importers.interpreting.selection import listed
from cohortes.importers.places import countries
from cohortes.importers.readers.cells import Axis
from cohortes.importers.wording import labels
from cohortes.importers.wording.lexicon import mention
from cohortes.importers.wording.subjects import Subject

Groups = list[str | None]  # for each label


def define_birthplaces(inquiry: Inquiry, said: list[Subject]) -> None:
    """One axis may give the birthplace. Any other of birth or nationality is held at its total."""
    roles = inquiry.roles
    groups = {axis: _groups(inquiry, axis) for axis in roles["birthplace"] + roles["nationality"]}
    titled = next((line for line in said if line.group), None)
    if titled and not any({"native", "foreign"} <= set(own) for own in groups.values()):
        _define_from_title(inquiry, titled, groups)
        return
    splitting = [axis for axis, own in groups.items() if {"native", "foreign"}.intersection(own)]
    axis = next(iter(splitting), None)
    if axis and axis in roles["nationality"] and not _stands_in(inquiry, axis, groups[axis]):
        axis = None
    for other in groups:
        if other is not axis:
            roles["other"].append(other)
        if other not in splitting:
            _check_not_of_foreigners(inquiry, other)
    if axis:
        widest = {_widest(axis, groups[axis], group) for group in ("all", "native", "foreign")}
        wanted = [label in widest for label in axis.labels]
        inquiry.selection.keep(axis, wanted, "birthplaces finer than native and foreign")
    inquiry.selection.define("birthplace", axis, groups[axis] if axis else ["all"], pa.string())


def _define_from_title(inquiry: Inquiry, title: Subject, groups: dict[Axis, Groups]) -> None:
    if title.group != "foreign_born":
        _ask_for_proxy(inquiry, f"{quoted(title.text)} covers {title.group} only")
    group = "native" if title.group == "nationals" else "foreign"
    for axis, own in groups.items():
        if not total_of(axis) and (whole := _widest(axis, own, group)):
            inquiry.selection.keep(axis, [label == whole for label in axis.labels], "finer groups")
        else:
            inquiry.roles["other"].append(axis)
    inquiry.selection.define("birthplace", None, [group], pa.string())


def _stands_in(inquiry: Inquiry, axis: Axis, groups: Groups) -> bool:
    """Whether nationality is taken for birthplace. If not, it must give everybody."""
    if not inquiry.options.nationality_as_birthplace:
        if "all" in groups:
            return False
        if groups.count("native") == groups.count("foreign") == 1:
            inquiry.selection.keep(axis, groups, "single nationalities")
            add_up(inquiry, axis)
            return False
    cause = f"its axis {quoted(axis.title)} ({listed(axis.labels)}) covers only some of the people"
    _ask_for_proxy(inquiry, cause)
    return True


def _groups(inquiry: Inquiry, axis: Axis) -> Groups:
    def group(text: str) -> str | None:
        return labels.birthplace(text, inquiry.territories.is_native)

    total = total_of(axis)
    return [
        "all"
        if label == total
        else group(label) or (group(code) if code.isupper() and code[2:] else None)
        for label, code in zip(axis.labels, axis.codes or axis.labels, strict=True)
    ]


def _widest(axis: Axis, groups: Groups, group: str) -> str | None:
    """Of the labels of a group: `Total foreigners` rather than `Foreign country`."""
    own = [label for label, meaning in zip(axis.labels, groups, strict=True) if meaning == group]
    return min(own, key=lambda label: (not mention(label, "total"), len(label)), default=None)


def _ask_for_proxy(inquiry: Inquiry, cause: str) -> None:
    if not inquiry.uses("nationality_as_birthplace"):
        proxy = "or let nationality stand in for birthplace with --nationality-as-birthplace"
        raise UnreadableError(cause, f"{EVERYBODY}; {proxy}")
    inquiry.marks.append("proxy")


def _check_not_of_foreigners(inquiry: Inquiry, axis: Axis) -> None:
    """With no title, a total over foreign countries alone may be a total of foreigners."""
    if inquiry.titles or inquiry.cells.publisher == "eurostat" or axis in inquiry.selected:
        return
    own = details(axis)
    abroad = [label for label in own if countries.by_name(label) or mention(label, "world_region")]
    if len(abroad) > 2 and (total := total_of(axis)):
        cause = f"{quoted(axis.title)} lists only other countries, so it may cover foreigners alone"
        remedy = f'{EVERYBODY}; or, if this one does, pass --select "{axis.title}={total}"'
        raise UnreadableError(cause, remedy)
