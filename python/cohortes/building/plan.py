"""From fingerprints to work: what is stale, and which part of the dbt project that takes."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from cohortes.building.fingerprints import (
    OBSERVED,
    REPORTING_INPUTS,
    SCENARIO_INPUTS,
    Fingerprints,
)


@dataclass(frozen=True)
class Plan:
    """How the published results differ from those that the data and the code would give."""

    start_over: str | None = None  # why no published row can be kept
    stale: dict[str, list[str]] = field(default_factory=dict)  # scenario -> causes; none if new
    reusable: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    changed_inputs: list[str] = field(default_factory=list)
    reaches_regions: bool = False

    @property
    def up_to_date(self) -> bool:
        return not (self.start_over or self.stale or self.removed or self.changed_inputs)


def everything(wanted: Fingerprints, reason: str) -> Plan:
    return Plan(
        start_over=reason,
        stale={name: [] for name in wanted.results},
        changed_inputs=list(wanted.inputs),
        reaches_regions=True,
    )


def compare(published: Fingerprints, wanted: Fingerprints) -> Plan:
    if published.code != wanted.code:
        return everything(wanted, "cohortes or a library that it computes with has changed")
    stale = {
        name: _differing(published.results[name], causes) if name in published.results else []
        for name, causes in wanted.results.items()
        if published.results.get(name) != causes
    }
    removed = sorted(published.results.keys() - wanted.results.keys())
    regional = {OBSERVED, *published.regional_scenarios, *wanted.regional_scenarios}
    return Plan(
        stale=stale,
        reusable=[name for name in wanted.results if name not in stale],
        removed=removed,
        changed_inputs=_differing(published.inputs, wanted.inputs),
        reaches_regions=not regional.isdisjoint([*stale, *removed]),
    )


def inputs_to_load(plan: Plan, wanted: Fingerprints, cached: Mapping[str, str]) -> list[str]:
    """The inputs that the warehouse or the cache has in another version."""
    return sorted({*plan.changed_inputs, *_differing(cached, wanted.inputs)})


def selection(plan: Plan, inputs: list[str], *, cache_is_complete: bool) -> list[str]:
    """The arguments that make dbt run what `inputs` and the stale scenarios reach."""
    if plan.start_over or not cache_is_complete:
        return []
    roots = [f"input_{name}+" for name in inputs]
    # Scaffolding holds the scenarios of the last run only, so it is run whole or not at all.
    if plan.stale or plan.removed or not REPORTING_INPUTS.issuperset(inputs):
        roots.append("reusable_results+")
    national = not plan.reaches_regions and SCENARIO_INPUTS.issuperset(inputs)
    return ["--select", *roots, *(["--exclude", "tag:regional"] if national else [])]


def _differing(before: Mapping[str, str], after: Mapping[str, str]) -> list[str]:
    return sorted(key for key in {*before, *after} if before.get(key) != after.get(key))
