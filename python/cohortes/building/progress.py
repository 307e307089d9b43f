"""What a build says while it runs."""

import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from cohortes.building.plan import Plan

_NAMES_SHOWN = 8


class Listener:
    """Follows a build in silence. Override what you want to hear of."""

    def planned(self, plan: "Plan") -> None:
        """What is stale, before anything is computed."""

    def progressed(self, done: int, total: int, name: str) -> None:
        """A model or a data test has finished."""

    def warned(self, message: str) -> None:
        """Something in the dataset is doubtful."""

    def noted(self, message: str) -> None:
        """Something in the dataset is worth knowing, and no fault."""


class Console(Listener):
    """Progress is one line that is rewritten where that works, and a line per tenth elsewhere."""

    def planned(self, plan: "Plan") -> None:
        click.echo("\n".join(describe(plan)))

    def progressed(self, done: int, total: int, name: str) -> None:
        line = f"  {done:>3}/{total} models and tests: {name[:50]}"
        if (in_notebook := "ipykernel" in sys.modules) or sys.stderr.isatty():
            click.echo(f"\r{line if done < total else '':<79}\r", nl=False, err=not in_notebook)
        elif 10 * done // total > 10 * (done - 1) // total:
            click.echo(line, err=True)

    def warned(self, message: str) -> None:
        click.echo(f"Warning: {message}", err=True)

    def noted(self, message: str) -> None:
        click.echo(f"Note: {message}", err=True)


def describe(plan: "Plan") -> Iterator[str]:
    if plan.up_to_date:
        yield "Nothing has changed: the warehouse is up to date."
        return
    if plan.start_over:
        yield f"Everything is to be built: {plan.start_over}."
        return
    if plan.changed_models:
        yield f"Changed in models/custom: {_some(plan.changed_models)}."
    if plan.changed_inputs:
        yield f"Changed inputs: {', '.join(plan.changed_inputs)}."
    by_cause: dict[str, list[str]] = {}
    for name, causes in plan.stale.items():
        heading = f"Stale through {_some(causes)}" if causes else "New"
        by_cause.setdefault(heading, []).append(name)
    for heading, names in (
        by_cause | {"Removed": plan.removed, "Up to date": plan.reusable}
    ).items():
        if names:
            yield f"  {heading}: {_some(names)}"


def _some(names: list[str]) -> str:
    more = len(names) - _NAMES_SHOWN
    return ", ".join(names[:_NAMES_SHOWN]) + (f" and {more} more" if more > 0 else "")
