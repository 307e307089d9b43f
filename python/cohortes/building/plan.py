"""From fingerprints to work: what is stale, and which part of the dbt project that takes."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field

from cohortes.building import custom
from cohortes.building.fingerprints import (
    OBSERVED,
    REPORTING_INPUTS,
    SCENARIO_INPUTS,
    Fingerprints,
)

# The tags of the nation's rates, with the subjects of the hypotheses that they follow. The shares
# of births have no subject, and replacement fertility depends on the life table.
_RATES: dict[str, set[str | None]] = {
    "fertility": {"fertility", "mortality", None},
    "mortality": {"mortality"},
    "migration": {"immigration", "emigration"},
}


@dataclass(frozen=True)
class Plan:
    """How the published results differ from those that the data and the code would give."""

    start_over: str | None = None  # why no published row can be kept
    stale: dict[str, list[str]] = field(default_factory=dict)  # scenario -> causes; none if new
    reusable: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    changed_inputs: list[str] = field(default_factory=list)
    reaches_regions: bool = False
    changed_models: list[str] = field(default_factory=list)  # files of models/custom
    reaches_trajectories: bool = True

    @property
    def up_to_date(self) -> bool:
        changes = (self.stale, self.removed, self.changed_inputs, self.changed_models)
        return not (self.start_over or any(changes))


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
    simulated = {*published.simulated_scenarios, *wanted.simulated_scenarios}
    return Plan(
        stale=stale,
        reusable=[name for name in wanted.results if name not in stale],
        removed=removed,
        changed_inputs=_differing(published.inputs, wanted.inputs),
        reaches_regions=not regional.isdisjoint([*stale, *removed]),
        changed_models=_differing(published.custom_models, wanted.custom_models),
        reaches_trajectories=not simulated.isdisjoint([*stale, *removed]),
    )


def inputs_to_load(plan: Plan, wanted: Fingerprints, cached: Mapping[str, str]) -> list[str]:
    """The inputs that the warehouse or the cache has in another version."""
    return sorted({*plan.changed_inputs, *_differing(cached, wanted.inputs)})


def runs(plan: Plan, results: Fingerprints | None) -> str:
    """Names the scenarios that a plan projects, together with the warehouse that has them."""
    return f"{results and results.digest()} {sorted(plan.stale)}"


def keeps_history(plan: Plan, inputs: list[str], held: Sequence[str]) -> bool:
    """Whether the history that the cache has, for the scenarios `held`, serves the stale ones."""
    return _edits_the_nation(plan, inputs) and set(plan.stale) <= set(held)


def selection(
    plan: Plan,
    inputs: list[str],
    *,
    cache_is_complete: bool,
    history: Sequence[str] = (),
    readers: Sequence[str] = (),
    subjects: Set[str | None] | None = None,
) -> list[str]:
    """The arguments that make dbt run what `inputs` and the stale scenarios reach.

    `history` names the scenarios whose history the cache has. `readers` are the models that read
    the hypotheses. Give them if the last build projected these very scenarios, as when one is
    edited again and again: then the rates that none of the edited `subjects` reaches hold too.
    """
    if plan.start_over or not cache_is_complete:
        return []
    # The views of the schema bi hold no rows, and so are never stale.
    excluded = ["tag:bi,config.materialized:cohortes_view"]
    only_scenarios = SCENARIO_INPUTS.issuperset(inputs)
    if keeps_history(plan, inputs, history):
        excluded.append("tag:history")
    if readers and _edits_the_nation(plan, inputs):
        # All that `runs` takes from the hypotheses is whether a scenario needs regions.
        roots = [f"file:{name}+" for name in readers if name != "runs"]
        if subjects is not None:
            excluded += [f"tag:{tag}" for tag, read in _RATES.items() if read.isdisjoint(subjects)]
    else:
        roots = [f"input_{name}+" for name in inputs]
        # Scaffolding holds the scenarios of the last run only, so it is run whole or not at all.
        if plan.stale or plan.removed or not REPORTING_INPUTS.issuperset(inputs):
            roots.append("reusable_results+")
    if only_scenarios and not plan.reaches_regions:
        excluded += ["tag:regional", "tag:regional+1,resource_type:test"]
    if only_scenarios and not plan.reaches_trajectories:
        excluded.append("tag:simulated")
    return ["--select", *roots, *custom.selectors(plan.changed_models), "--exclude", *excluded]


def _edits_the_nation(plan: Plan, inputs: list[str]) -> bool:
    """Whether all that has changed is the hypotheses of scenarios without regions."""
    return bool(plan.stale) and inputs == ["hypotheses"] and not plan.reaches_regions


def _differing(before: Mapping[str, str], after: Mapping[str, str]) -> list[str]:
    return sorted(key for key in {*before, *after} if before.get(key) != after.get(key))
