"""Building again whenever a file of the dataset is saved."""

import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from cohortes.building import changes, receipt
from cohortes.building.build import Builder
from cohortes.dataset.files import table_files
from cohortes.errors import BusyError, UserError
from cohortes.project import CUSTOM_MODELS_DIR, SEEDS_DIR

# Looking at a few dozen files costs less than a library that is told of changes, on any system.
_LOOK_SECONDS = 0.03
_RETRY_SECONDS = 2.0

_Files = dict[Path, tuple[int, int, int]]


def watch(
    builder: Builder, after_build: Callable[[], object], full_refresh: bool, keep: str | None
) -> None:
    """Go on until interrupted. A build that fails leaves the last good warehouse, as ever."""
    listener, warehouse = builder.listener, builder.warehouse
    figures: changes.Headlines | None = None
    warnings: list[str] = []
    obstacle = None
    while True:
        # From before the build, so that a file saved during it brings on another.
        seen, is_unread = _files(builder.folders), False
        try:
            replaced = builder.build(full_refresh=full_refresh, keep=keep)
            before, figures = figures, changes.headlines(warehouse)
            known, warnings = warnings, receipt.summary(warehouse).warnings
            if before is None:
                listener.finished(warehouse, replaced, keep)
                is_unread = not replaced
            elif replaced:
                new = [warning for warning in warnings if warning not in known]
                listener.rebuilt(changes.between(before, figures), new)
            full_refresh, keep = False, None
            if replaced or before is None:
                after_build()
        except BusyError as error:
            if str(error) != obstacle:
                listener.failed(obstacle := str(error))
            time.sleep(_RETRY_SECONDS)
            continue
        except UserError as error:
            listener.failed(str(error))
        obstacle = None
        with suppress(OSError):  # the next build will say why its folder cannot be written
            builder.warm_up()
            if is_unread:
                builder.read_ahead()
        listener.waiting()
        _wait_for_a_change(builder.folders, seen)


def _wait_for_a_change(folders: Sequence[str], seen: _Files) -> None:
    """Return once the files differ and have come to rest: an editor saves in several steps."""
    last = seen
    while True:
        time.sleep(_LOOK_SECONDS)
        now = _files(folders)
        if now == last != seen:
            return
        last = now


def _files(folders: Sequence[str]) -> _Files:
    paths = list(CUSTOM_MODELS_DIR.rglob("*"))
    for folder in (SEEDS_DIR, *map(Path, folders)):
        with suppress(UserError):  # it may come back
            paths += table_files(folder)
    files = {}
    for path in paths:
        with suppress(OSError):
            stat = path.stat()
            files[path] = (stat.st_mtime_ns, stat.st_ctime_ns, stat.st_size)
    return files
