"""The nation, its groups and its regions."""

import re
from collections.abc import Iterable

import pyarrow as pa

from cohortes.dataset.problems import Problems, Row, nearest, quoted
from cohortes.dataset.schema import TABLES, seed_rows
from cohortes.dataset.words import fold

MAX_REGIONS = 600


def code_key(code: str) -> str:
    """What is left of a code after a spreadsheet has had it: `08`, `8` and `8.0` are one."""
    number = re.fullmatch(r"0*(\d+)([.,]0+)?", code)
    return number[1] if number else code.casefold()


def is_builtin_nation(rows: Iterable[Row]) -> bool:
    def nations(rows: Iterable[Row]) -> set[str]:
        return {code_key(row["region"] or "") for row in rows if row["level"] == "nation"}

    return bool(nations(rows) & nations(seed_rows("input_regions")))


class Regions:
    """The rows of `regions`, checked, by code."""

    def __init__(self, table: pa.Table, problems: Problems) -> None:
        rows = [row for row in table.to_pylist() if row["region"]]
        builtin = {code_key(row["region"]): row for row in seed_rows("input_regions")}
        nations = [row for row in rows if row["level"] == "nation"]
        self.is_builtin_nation = is_builtin_nation(rows)
        self.rows: dict[str, Row] = {}
        self._codes: dict[str, str] = {}
        for row in rows:
            row["name"] = row["name"] or row["region"]
            known = builtin.get(code_key(row["region"]))
            if self.is_builtin_nation and known and known["level"] == row["level"]:
                row["region"] = known["region"]
                if row["brass_last_age"] is None and known["brass_last_age"]:
                    row["brass_last_age"] = int(known["brass_last_age"])
            if row["region"] in self.rows:
                cause = f"the code {quoted(row['region'])} comes twice"
                problems.at(row, cause, "Give each region and group a code of its own")
                continue
            self.rows[row["region"]] = row
            key = code_key(row["region"])
            self._codes[key] = "" if key in self._codes else row["region"]
        for row in rows:
            row["parent"] = row["parent"] and (self.code(row["parent"]) or row["parent"])
        self.nation: str = nations[0]["region"] if nations else ""
        self.leaves = [code for code, row in self.rows.items() if row["level"] == "region"]
        self._check(table["_file"][0].as_py(), rows, nations, problems)

    def code(self, written: str) -> str | None:
        return written if written in self.rows else self._codes.get(code_key(written)) or None

    def remedy_for(self, written: str) -> str:
        by_name = {fold(row["name"]): code for code, row in self.rows.items()}
        match = by_name.get(nearest(fold(written), by_name) or "") or nearest(written, self.rows)
        hint = f"Did you mean {match!r} ({self.rows[match]['name']})? " if match else ""
        return hint + "Use a code of regions.csv, or list this one there"

    def lineage(self, code: str) -> list[str]:
        """The nation, the group and the code itself, as far down as the code goes."""
        row = self.rows[code]
        if row["level"] != "region":
            return [self.nation, code] if row["level"] == "group" else [code]
        return [self.nation, code if row["parent"] == self.nation else row["parent"], code]

    def to_arrow(self) -> pa.Table:
        return pa.Table.from_pylist(list(self.rows.values()), TABLES["regions"].traced_schema)

    def _check(self, file: str, rows: list[Row], nations: list[Row], problems: Problems) -> None:
        if len(self.leaves) > MAX_REGIONS:
            cause = f"it has {len(self.leaves):,} regions, and the limit is {MAX_REGIONS}"
            problems.add(file, None, cause, "Merge the smallest ones")
            problems.raise_any()
        if not nations:
            problems.add(file, None, "no row has the level nation", "Add one for the whole country")
            problems.raise_any()  # every other check turns on the nation
        for row in nations[1:]:
            problems.at(row, "there is more than one nation", "Make this a group or a region")
        self._check_parents((row for row in rows if row["_sound"]), problems)

    def _check_parents(self, rows: Iterable[Row], problems: Problems) -> None:
        parents = {row["parent"] for row in self.rows.values()}
        for row in rows:
            name = f"the {row['level']} {quoted(row['region'])}"
            parent_level = self.rows.get(row["parent"], {}).get("level")
            cause = f"{name} has " + (
                f"the parent {quoted(row['parent'])}" if row["parent"] else "no parent"
            )
            if row["level"] == "nation" and row["parent"]:
                problems.at(row, cause, "Leave it empty")
            elif row["level"] == "group" and parent_level != "nation":
                problems.at(row, cause, f"A group's parent is the nation, {self.nation}")
            elif row["level"] == "region" and parent_level not in ("group", "nation"):
                problems.at(row, cause, f"Give it the code of a group, or {self.nation}")
            elif row["level"] == "group" and row["region"] not in parents:
                problems.at(row, f"{name} has no regions", "Give it some, or make it a region")
