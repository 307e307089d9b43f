"""What a build says while it runs."""

import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING
from warnings import warn

import click

from cohortes.errors import DataWarning

if TYPE_CHECKING:
    from cohortes.building.plan import Plan

_BUILTIN_NOTICE = """\
These results rest on the built-in dataset: rounded summary figures, with the detail by age,
birthplace and province estimated. For the full data, run `cohortes fetch --into DIR`, or
`cohortes import` on tables that you have downloaded, and then `cohortes build --data DIR`."""

_WARNINGS_SHOWN = 5
_NAMES_SHOWN = 8


class Listener:
    """Follows a build in silence. Override what you want to hear of."""

    def started(self) -> None:
        """A build begins."""

    def planned(self, plan: "Plan") -> None:
        """What is stale, before anything is computed."""

    def progressed(self, done: int, total: int, name: str) -> None:
        """A model or a data test has finished."""

    def warned(self, message: str) -> None:
        """Something in the dataset is doubtful."""

    def noted(self, message: str) -> None:
        """Something in the dataset is worth knowing, and no fault."""

    def finished(self, warehouse: Path, replaced: bool, release: str | None) -> None:
        """The warehouse is up to date, and was `replaced` to make it so."""

    def rebuilt(self, changes: list[str], warnings: list[str]) -> None:
        """A watch has built again. These lines tell what changed, and these warnings are new."""

    def failed(self, message: str) -> None:
        """A build of a watch has failed. The watch goes on."""

    def waiting(self) -> None:
        """A watch is ready for the next change."""


class Quiet(Listener):
    """Prints nothing, but lets no doubt pass in silence."""

    def warned(self, message: str) -> None:
        warn(message, DataWarning, stacklevel=2)

    failed = warned

    def finished(self, warehouse: Path, replaced: bool, release: str | None) -> None:
        from cohortes.building import receipt

        self.rebuilt([], receipt.summary(warehouse).warnings)

    def rebuilt(self, changes: list[str], warnings: list[str]) -> None:
        for message in warnings:
            self.warned(message)


class Console(Listener):
    """Progress is one line that is rewritten where that works, and a line per tenth elsewhere."""

    def __init__(self) -> None:
        self._started = time.monotonic()
        self._noted: set[str] = set()

    def started(self) -> None:
        self._started = time.monotonic()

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
        if message not in self._noted:  # in an earlier build of a watch
            click.echo(f"Note: {message}", err=True)
        self._noted.add(message)

    def finished(self, warehouse: Path, replaced: bool, release: str | None) -> None:
        from cohortes.building import receipt

        summary = receipt.summary(warehouse)
        click.echo(f"\n{summary.headline}\n")
        _print_warnings(summary.warnings)
        if summary.uses_builtin_figures:
            click.echo(f"{_BUILTIN_NOTICE}\n")
        if release is not None:
            click.echo(
                f"Kept as the release {release}. The table revisions will show what changes."
            )
        took = f"Built in {time.monotonic() - self._started:.0f} s. " if replaced else ""
        click.echo(f"{took}The warehouse is {warehouse.resolve()}")

    def rebuilt(self, changes: list[str], warnings: list[str]) -> None:
        click.echo("\n" + "\n".join(changes or ["No headline figure has changed."]) + "\n")
        _print_warnings(warnings)
        click.echo(f"Built in {time.monotonic() - self._started:.1f} s.")

    def failed(self, message: str) -> None:
        click.echo(f"Error: {message}", err=True)

    def waiting(self) -> None:
        click.echo("Watching for changes. Press Ctrl-C to stop.\n")


def _print_warnings(warnings: list[str]) -> None:
    for warning in warnings[:_WARNINGS_SHOWN]:
        click.echo(f"Warning: {warning}")
    if (more := len(warnings) - _WARNINGS_SHOWN) > 0:
        click.echo(f"{more} more are in the table data_quality, where severity = 'warning'.")
    if warnings:
        click.echo()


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
