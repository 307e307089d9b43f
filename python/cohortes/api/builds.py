"""From a dataset to a warehouse."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from cohortes.api.warehouse import DEFAULT_FILE, File, Warehouse
from cohortes.building.progress import Console, Listener, Quiet

if TYPE_CHECKING:
    from cohortes.building.plan import Plan
    from cohortes.dataset import Dataset

# One folder, or several with the lowest layer first. None at all is the built-in dataset.
Data: TypeAlias = File | Sequence[File]


def build(
    data: Data = (),
    warehouse: File = DEFAULT_FILE,
    *,
    full_refresh: bool = False,
    keep: str | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: bool | Listener = True,
) -> Warehouse:
    """Bring the warehouse up to date with the dataset, as `cohortes build` does, and open it.

    `progress` prints what the command prints. Without it, doubts come as a `DataWarning` each.
    """
    from cohortes.building.build import Builder

    path, listener = Path(warehouse), _listener(progress)
    with Builder(path, _folders(data), listener, workers=workers, scheduler=scheduler) as builder:
        replaced = builder.build(full_refresh=full_refresh, keep=keep)
    listener.finished(path, replaced, keep)
    return Warehouse(path)


def watch(
    data: Data = (),
    warehouse: File = DEFAULT_FILE,
    *,
    after_build: Callable[[Warehouse], object] = lambda warehouse: None,
    full_refresh: bool = False,
    keep: str | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: bool | Listener = True,
) -> None:
    """Build now, and again whenever a file of the dataset is saved, until interrupted.

    `full_refresh` and `keep` are for the first build that succeeds.
    """
    from cohortes.building import watching
    from cohortes.building.build import Builder

    path, listener = Path(warehouse), _listener(progress)
    with Builder(path, _folders(data), listener, workers=workers, scheduler=scheduler) as builder:
        watching.watch(builder, lambda: after_build(Warehouse(path)), full_refresh, keep)


def status(data: Data = (), warehouse: File = DEFAULT_FILE) -> "Plan":
    """What a build would compute again. Without `data`, from the folders of the last build."""
    from cohortes.building.survey import survey
    from cohortes.warehouse.summary import history

    path = Path(warehouse)
    return survey(path, _folders(data) or history(path)[0].get("data_folders", [])).plan


def check(data: Data = ()) -> "Dataset":
    """Validate a dataset without building it, and return its tables and warnings."""
    from cohortes.dataset import load_dataset

    return load_dataset(_folders(data))


def _folders(data: Data) -> list[str]:
    return [os.fspath(each) for each in ([data] if isinstance(data, str | os.PathLike) else data)]


def _listener(progress: bool | Listener) -> Listener:
    return progress if isinstance(progress, Listener) else Console() if progress else Quiet()
