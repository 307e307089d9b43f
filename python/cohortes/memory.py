"""Findings about tables, so that an edit of one does not have all the others examined again."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, cast

if TYPE_CHECKING:
    import pyarrow as pa

T = TypeVar("T")

# The last answer to each question, with the digests of the tables that it was about.
_answers: dict[str, list[Any]] = {}
_derived: dict[Hashable, tuple[pa.Table, object]] = {}


def recalled(question: str, tables: Iterable[pa.Table], find: Callable[[], Any]) -> Any:
    """What `find` says of these tables, in JSON's types. None is not remembered."""
    about = [derived((question, place), table, _digest) for place, table in enumerate(tables)]
    known_about, answer = _answers.get(question, (None, None))
    if known_about != about or answer is None:
        _answers[question] = [about, answer := find()]
    return answer


@contextmanager
def kept_in(path: Path, code: str) -> Iterator[None]:
    """Share the answers with later processes that run the same `code`."""
    with suppress(OSError, ValueError, KeyError, TypeError):
        _answers.update(json.loads(path.read_bytes())[code])
    yield
    with suppress(OSError):
        path.write_text(json.dumps({code: _answers}))


def derived(place: Hashable, table: pa.Table, derive: Callable[[pa.Table], T]) -> T:
    """`derive(table)`, which this process keeps until another table comes to that `place`."""
    if place not in _derived or _derived[place][0] != table:
        _derived[place] = table, derive(table)
    return cast("T", _derived[place][1])


def _digest(table: pa.Table) -> str:
    """Of the table as it lies in memory: an equal one may differ, and is then examined again."""
    digest = hashlib.sha256(table.schema.serialize())
    for batch in table.to_batches(max_chunksize=2**16):
        digest.update(batch.serialize())
    return digest.hexdigest()
