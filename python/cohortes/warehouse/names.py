"""The message for a name that is not among those known."""

from collections.abc import Iterable
from difflib import get_close_matches


def unknown(kind: str, name: str, known: Iterable[str]) -> str:
    choices = sorted(known)
    if nearest := get_close_matches(name, choices, n=1):
        return f"There is no {kind} {name!r}. Did you mean {nearest[0]!r}?"
    return f"There is no {kind} {name!r}. Choose from: {', '.join(choices)}."
