"""What is wrong with a dataset, gathered so that the user can mend it all in one go."""

import difflib
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from cohortes.errors import UserError

# A row of a dataset table, with its place of origin under `_file` and `_row`.
Row = Mapping[str, Any]

SHOWN_OF_A_KIND = 5


@dataclass(frozen=True)
class Problem:
    file: str
    row: int | None
    cause: str
    remedy: str

    def __str__(self) -> str:
        place = self.file if self.row is None else f"{self.file}, row {self.row}"
        return f"{place}: {self.cause}. {self.remedy}."


class DatasetError(UserError):
    """A dataset that cannot be built from. `problems` has the first few of each kind."""

    def __init__(self, problems: list[Problem], not_shown: Mapping[str, int]) -> None:
        self.problems = problems
        count = len(problems) + sum(not_shown.values())
        lines = [f"the dataset has {count:,} problem{'s' * (count > 1)}:"]
        lines += [f"  {problem}" for problem in problems]
        lines += [f"  {file}: {more:,} more like those above." for file, more in not_shown.items()]
        super().__init__("\n".join(lines))


class Problems:
    def __init__(self) -> None:
        self.warnings: list[str] = []
        self.notes: list[str] = []  # worth knowing, and nothing to mend
        self.unreadable: set[str] = set()  # tables about which nothing more can be said
        self._found: list[Problem] = []
        self._kinds: Counter[tuple[str, str]] = Counter()
        self._not_shown: Counter[str] = Counter()

    def add(self, file: str, row: int | None, cause: str, remedy: str, kind: str = "") -> None:
        """Record a problem. Those of one file with one `kind`, or else one remedy, are capped."""
        problem = Problem(file, row, cause, remedy)
        if problem in self._found:
            return
        self._kinds[file, kind or remedy] += 1
        if self._kinds[file, kind or remedy] > SHOWN_OF_A_KIND:
            self._not_shown[file] += 1
        else:
            self._found.append(problem)

    def at(self, row: Row, cause: str, remedy: str, kind: str = "") -> None:
        self.add(row["_file"], row["_row"], cause, remedy, kind)

    def warn_at(self, row: Row, cause: str, remedy: str) -> None:
        warning = str(Problem(row["_file"], row["_row"], cause, remedy))
        if warning not in self.warnings:
            self.warnings.append(warning)

    def count_more(self, file: str, more: int) -> None:
        if more > 0:
            self._not_shown[file] += more

    def raise_any(self) -> None:
        if self._found:
            ordered = sorted(self._found, key=lambda problem: (problem.file, problem.row or 0))
            raise DatasetError(ordered, self._not_shown)


def place(row: Row, seen_from: Row) -> str:
    """Where a row is, for a message about another."""
    return f"row {row['_row']}" + (
        f" of {row['_file']}" if row["_file"] != seen_from["_file"] else ""
    )


def nearest(word: str, known: Iterable[str]) -> str | None:
    by_folded = {candidate.casefold(): candidate for candidate in known}
    matches = difflib.get_close_matches(word.casefold(), by_folded, n=1)
    return by_folded[matches[0]] if matches else None


def suggestion(word: str, known: Iterable[str]) -> str:
    """A remedy for an unknown word: the nearest known one, and the choices if they are few."""
    choices = list(known)
    listed = ", ".join(choices[:20]) + ", ..." * (len(choices) > 20)
    match = nearest(word, choices)
    if match and len(choices) > 5:
        return f"Did you mean {match!r}? If so, correct it"
    return f"Did you mean {match!r}? " * bool(match) + f"Use one of: {listed}"


def quoted(text: str) -> str:
    """A user's text, short and harmless enough for a terminal."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def spans(numbers: Iterable[int]) -> str:
    """`2002-2004, 2010` for 2002, 2003, 2004 and 2010."""
    runs: list[list[int]] = []
    for number in sorted(set(numbers)):
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return ", ".join(str(low) if low == high else f"{low}-{high}" for low, high in runs) or "none"
