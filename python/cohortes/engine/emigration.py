"""Emigration inside the recurrence, where it depends on how many people there are."""

from dataclasses import dataclass, replace

import numpy as np

from cohortes.engine.axes import ByGroup, Mask, National, ratio

MAX_INDEX = 1e6  # keeps the search finite when no index can give the emigrants asked for
MOST_TO_LEAVE = 0.9  # the share of a cohort that goes when it is asked for more than it has
_SEX, _BIRTHPLACE, _COHORT = 1, 2, 3


@dataclass(frozen=True)
class Emigration:
    """Rates are `index * calendar`. A target that is NaN does not apply."""

    calendar: National
    index: ByGroup  # holds as given, unless one of the two targets applies
    emigrants: ByGroup
    pooled_index: ByGroup  # the index of this group taken together with others, namely...
    across_sexes: Mask  # ...by run, with the other sex,
    across_birthplaces: Mask  # ...and with the other birthplace
    # By group, if any: whether the calendar shares out the emigrants instead of shaping rates,
    by_cohort: Mask | None = None
    # and whether those whom a cohort cannot supply may come from other ages, or other groups.
    may_change_ages: Mask | None = None
    may_change_groups: Mask | None = None

    def as_people(self, groups: Mask, people: National) -> "Emigration":
        """These groups' emigrants by cohort, as their rates would share them out among `people`."""
        assert self.by_cohort is not None
        at_risk = self.calendar * people
        shares = ratio(at_risk, at_risk.sum(axis=-1, keepdims=True), self.calendar)
        calendar = np.where((groups & ~self.by_cohort)[..., None], shares, self.calendar)
        return replace(self, calendar=calendar, by_cohort=self.by_cohort | groups)


def within_reach(asked: National, room: National, wanted: Emigration) -> tuple[National, Mask]:
    """The emigrants that each cohort can supply, and the groups whose total is out of reach.

    Those who are lacking come from the same cohort of the other birthplace, then from other ages,
    then from any group, as far as each is allowed, in proportion to the people there to spare.
    """
    assert wanted.may_change_ages is not None and wanted.may_change_groups is not None
    room = np.maximum(room, 0)
    short = asked > room + 1e-6
    # A cohort that leaves whole still needs some exposure for its rate to act on.
    given = np.where(short, MOST_TO_LEAVE * room, np.minimum(asked, room * (1 - 1e-12)))
    lacking = np.where(short, asked - given, 0)
    for axes, allowed in (
        ((_BIRTHPLACE,), wanted.may_change_groups),
        ((_COHORT,), wanted.may_change_ages),
        ((_SEX, _BIRTHPLACE, _COHORT), wanted.may_change_groups),
    ):
        if not lacking.any():
            break
        spare = np.maximum(MOST_TO_LEAVE * room - given, 0) * allowed[..., None]
        demand = (lacking * allowed[..., None]).sum(axis=axes, keepdims=True)
        supply = spare.sum(axis=axes, keepdims=True)
        given = given + spare * np.minimum(ratio(demand, supply), 1)
        lacking = lacking * (1 - np.minimum(ratio(supply, demand), 1) * allowed[..., None])
    return given, np.asarray(lacking.any(axis=-1))


def improve_index(
    index: ByGroup, wanted: Emigration, exposure: National, staying: National, divisor: National
) -> ByGroup:
    """One step towards the index that meets each group's target."""
    pooled, by_count = ~np.isnan(wanted.pooled_index), ~np.isnan(wanted.emigrants)
    if wanted.by_cohort is not None:
        by_count = by_count & ~wanted.by_cohort
    if not by_count.any() and not pooled.any():
        return index
    at_risk = wanted.calendar * exposure
    # Newton's step. Emigrants are concave in the index, so from below it never overshoots.
    shortfall = wanted.emigrants - index * at_risk.sum(axis=-1)
    slope = (at_risk * (staying / divisor)).sum(axis=-1)
    newton = index + ratio(shortfall, slope, np.where(shortfall > 0, MAX_INDEX, 0.0))
    better = np.where(by_count, np.clip(newton, 0, MAX_INDEX), index)
    if pooled.any():
        emigrants = _pool(index[..., None] * at_risk, wanted)
        reached = ratio(emigrants, _pool(exposure, wanted)).sum(axis=-1)
        better = np.where(pooled, index * ratio(wanted.pooled_index, reached, 1.0), better)
    return better


def _pool(counts: National, wanted: Emigration) -> National:
    for axis, across in ((_SEX, wanted.across_sexes), (_BIRTHPLACE, wanted.across_birthplaces)):
        counts = np.where(across[:, None, None, None], counts.sum(axis, keepdims=True), counts)
    return counts
