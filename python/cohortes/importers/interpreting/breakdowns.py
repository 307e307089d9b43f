"""Axes that the dataset does not have, each held at the label that covers everybody."""

from cohortes.dataset.problems import quoted
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.interpreting.inquiry import Inquiry
from cohortes.importers.interpreting.roles import is_marital_status
from cohortes.importers.interpreting.selection import listed
from cohortes.importers.readers.cells import Axis
from cohortes.importers.wording import labels
from cohortes.importers.wording.lexicon import means, mention
from cohortes.importers.wording.subjects import UNUSABLE, subject

EVERYBODY = "Download the table that covers everybody"
_PARTITIONS = ("subdivision", "marital_status", "birthplace", "nationality", "cohort", "sex", "age")


def sum_as_told(inquiry: Inquiry, is_count: bool) -> None:
    roles, territories = inquiry.roles, inquiry.territories
    for name in inquiry.options.sum if inquiry.uses("sum") else ():
        towns = [
            own for own in roles["territory"] if not any(territories.places(own.labels, own.codes))
        ]
        spare = [own for own in inquiry.axes_named(name) if own in roles["other"] + towns]
        axis = next((own for own in spare if total_of(own) is None), None)
        if not axis or not is_count:
            cause = "it has a total, or its detail is kept" if is_count else "rates do not add up"
            raise UnreadableError(
                f"--sum {name} does not apply: {cause}", "Import it without --sum"
            )
        if axis in towns:
            roles["territory"].remove(axis)
            roles["towns"].append(axis)
        add_up(inquiry, axis)


def add_up(inquiry: Inquiry, axis: Axis) -> None:
    inquiry.selection.summed.append(axis)
    inquiry.notes.append(
        f"{axis.title} has no total, so it is added up: {listed(inquiry.selection.labels(axis))}"
    )


def total_of(axis: Axis) -> str | None:
    """The label that covers everybody. What a format declares may be a total of foreigners."""
    is_narrow = mention(axis.total, "foreigners", "nationals", "part")
    declared = [axis.total] if axis.total and axis.total in axis.labels and not is_narrow else []
    totals = [label for label in axis.labels if labels.is_total(label, axis.name)]
    totals = totals or declared or [label for label in axis.labels if means(label, "plain")]
    return min(totals, key=lambda label: (not label, len(label)), default=None)


def keep_everybody(inquiry: Inquiry, axis: Axis, is_count: bool) -> None:
    """Hold an axis that the dataset does not have at its total."""
    total, kept = total_of(axis), inquiry.selection.labels(axis)
    if axis in inquiry.selected:
        if kept[0] != total and (total is not None or _is_a_part(axis, kept[0])):
            cause = f"{quoted(kept[0])} is a part of {axis.title}, and would pass for everybody"
            raise UnreadableError(
                cause, EVERYBODY if total is None else "Import it without --select"
            )
        inquiry.descriptions += kept
    elif total is not None:
        at = "its total" if labels.is_total(total, axis.name) else quoted(total)
        wanted = [label == total for label in axis.labels]
        inquiry.selection.keep(axis, wanted, f"{axis.title}, kept at {at}")
    elif is_count and is_marital_status(axis):
        add_up(inquiry, axis)
    else:
        cause = f"its axis {quoted(axis.title)} ({listed(axis.labels)}) has no total"
        raise UnreadableError(cause, _remedy_for_no_total(axis, is_count))


def _is_a_part(axis: Axis, label: str) -> bool:
    read = subject(label)
    divides_people = labels.axis_kind(axis.name) in _PARTITIONS or is_marital_status(axis)
    is_wide = mention(label, "total", "every")
    return bool(
        (divides_people and not is_wide) or read.part or read.group or read.series == (UNUSABLE,)
    )


def _remedy_for_no_total(axis: Axis, is_count: bool) -> str:
    remedy = "Download it with the total"
    has_subtotals = any(mention(label, "total", "every", "world_region") for label in axis.labels)
    if is_count and len(axis.labels) > 1 and not has_subtotals:
        remedy += f'; or, if its labels count everybody once, pass --sum "{axis.title}"'
    if not any(_is_a_part(axis, label) for label in axis.labels[:20]):
        label = axis.labels[0] if len(axis.labels) == 1 else "LABEL"
        remedy += f'; or, if one label covers everybody, pass --select "{axis.title}={label}"'
    return remedy


def choose_variant(inquiry: Inquiry) -> str:
    """The label that is kept of a projection's variants, if it has any."""
    axis = inquiry.axis("variant")
    if not axis:
        return ""
    own = inquiry.selection.labels(axis)
    main = own if len(own) == 1 else [label for label in own if means(label, "main_variant")]
    if not main:
        cause = f"it has several variants ({listed(own)})"
        raise UnreadableError(cause, f'Name one, as in --select "{axis.title}={own[0]}"')
    wanted = [label == main[0] for label in axis.labels]
    inquiry.selection.keep(axis, wanted, f"variants other than {quoted(main[0])} (see --select)")
    return main[0]
