"""Territories as publishers name them, matched to the codes of a dataset's regions."""

import csv
import re
from collections import Counter, defaultdict
from importlib import resources
from typing import NamedTuple

from cohortes.dataset.problems import nearest
from cohortes.dataset.regions import Regions, code_key
from cohortes.dataset.words import fold
from cohortes.importers.labels import is_total

_PARTICLES = frozenset(["a", "de", "del", "el", "la", "las", "of", "the", "y", "and"])
_THE_NATION = re.compile(r"(0+ )?(total nacional|nacional|national total|total national)")


class Place(NamedTuple):
    code: str
    part: str = ""  # an island that is only a part of the region with that code


def _key(name: str) -> str:
    """`Rioja, La` and `La Rioja` have one key."""
    return " ".join(sorted(set(re.findall(r"\w+", fold(name))) - _PARTICLES))


class Territories:
    def __init__(self, regions: Regions) -> None:
        self.regions = regions
        self._by_name: dict[str, set[Place]] = defaultdict(set)
        self.nation_names = {fold(regions.nation), fold(regions.rows[regions.nation]["name"])}
        for code, row in regions.rows.items():
            for name in (row["name"], *row["name"].split("/")):
                self._by_name[_key(name)].add(Place(code))
        aliases = (resources.files(__package__) / "territories.csv").read_text(encoding="utf-8")
        self.part_counts: Counter[str] = Counter()
        for alias in csv.DictReader(aliases.splitlines()) if regions.is_builtin_nation else ():
            code, names = alias["region"], list(filter(None, alias["names"].split("|")))
            if code in regions.rows:
                is_part = alias["is_part"] == "true"
                self.part_counts[code] += is_part
                for name in (alias["nuts"], *names):
                    self._by_name[_key(name)].add(Place(code, alias["nuts"] * is_part))
                if code == regions.nation:
                    self.nation_names.update(map(fold, names))

    def level(self, place: Place) -> str:
        return str(self.regions.rows[place.code]["level"])

    def places(self, labels: list[str]) -> list[Place | None]:
        """A name that a group shares with its only region is read as its neighbours are."""
        candidates = [self._candidates(label) for label in labels]
        certain = {self.level(next(iter(found))) for found in candidates if len(found) == 1}
        wanted = "group" if "group" in certain and "region" not in certain else "region"
        chosen = [
            found if len(found) == 1 else {p for p in found if self.level(p) == wanted}
            for found in candidates
        ]
        return [next(iter(found)) if len(found) == 1 else None for found in chosen]

    def _candidates(self, label: str) -> set[Place]:
        if _THE_NATION.fullmatch(fold(label)):
            return {Place(self.regions.nation)}
        if code := self.regions.code(label):
            return {Place(code)}
        if named := self._by_name.get(_key(label)):
            return named
        if coded := re.fullmatch(r"(\w*\d)[\s.:-]+(.+)", label):
            return self._by_code_and_name(coded[1], coded[2])
        halves = [self._by_name.get(_key(half), set()) for half in label.split("/")]
        return set().union(*halves) or ({Place(self.regions.nation)} if is_total(label) else set())

    def _by_code_and_name(self, code: str, name: str) -> set[Place]:
        """Communities, provinces and towns reuse numbers and names, so both must agree."""
        if not code.isdigit():
            return self._candidates(code)
        numbered = {
            row["name"]: Place(own)
            for own, row in self.regions.rows.items()
            if own.lstrip("CA").lstrip("0") == code_key(code)
        }
        if not numbered:
            return set()
        misspelt = nearest(name, numbered)
        agreeing = self._candidates(name).intersection(numbered.values())
        return agreeing or ({numbered[misspelt]} if misspelt else set())
