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
    totals = [label for label in axis.labels if labels.is_total(label, axis.name)]
    if (
        axis.total in axis.labels
        and axis.total
        and not mention(axis.total, "foreigners", "nationals", "part")
    ):
        totals = totals or [axis.total]
    totals = totals or [label for label in axis.labels if means(label, "plain")]
    return min(totals, key=lambda label: (not label, len(label))) if totals else None


def keep_everybody(inquiry: Inquiry, axis: Axis, is_count: bool) -> None:
    """Hold an axis that the dataset does not have at its total."""
    total, kind = total_of(axis), labels.axis_kind(axis.name)
    kept = inquiry.selection.labels(axis)
    divides_people = kind in _PARTITIONS or is_marital_status(axis)
    if axis in inquiry.selected:
        chosen = subject(kept[0])
        is_narrow = chosen.part or chosen.group or chosen.series == (UNUSABLE,)
        is_known = len(axis.labels) > 1 and divides_people and kind != "subdivision"
        if kept[0] != total and (total is not None or is_narrow or is_known):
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
        remedy = "Download it with the total"
        has_subtotals = any(mention(label, "total", "every") for label in kept)
        if (
            is_count
            and len(kept) > 1
            and not has_subtotals
            and kind not in ("birthplace", "nationality")
        ):
            remedy += f'; or, if its labels count everybody once, pass --sum "{axis.title}"'
        if not divides_people and not any(subject(label).part for label in kept):
            label = kept[0] if len(kept) == 1 else "LABEL"
            remedy += f'; or, if one label covers everybody, pass --select "{axis.title}={label}"'
        cause = f"its axis {quoted(axis.title)} ({listed(axis.labels)}) has no total"
        raise UnreadableError(cause, remedy)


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
