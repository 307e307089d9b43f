"""Keeping pandas out of a process that has no use for it."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager


class _NoPandas:
    def find_spec(self, name: str, *_: object) -> None:
        if name == "pandas":
            raise ModuleNotFoundError("cohortes has no need of pandas here", name=name)


@contextmanager
def without_pandas() -> Iterator[None]:
    """Arrow spends most of a second on importing it, only to see that a list is no Series."""
    sys.meta_path.insert(0, finder := _NoPandas())
    try:
        yield
    finally:
        sys.meta_path.remove(finder)
