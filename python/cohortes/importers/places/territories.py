"""Territories as publishers name them, matched to the codes of a dataset's regions."""

import csv
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from importlib import resources
from typing import NamedTuple

from cohortes.dataset.problems import nearest
from cohortes.dataset.regions import Regions, code_key
from cohortes.importers.places import countries
from cohortes.importers.wording.lexicon import fold, means, without

_PARTICLES = frozenset(["a", "de", "del", "el", "la", "las", "of", "the", "y", "and"])
_NATIONAL_TOTAL = re.compile(r"(0+ )?(total nacional|nacional|national total|total national)")
_CODE_AND_NAME = re.compile(r"[\s.>-]*(\w*\d\w?)[\s.:-]+(\D.*)")


class Place(NamedTuple):
    code: str
    part: str = ""  # an island that is only a part of the region with that code


def _key(name: str) -> str:
    """`Rioja, La` and `La Rioja` have one key."""
    return " ".join(sorted(set(re.findall(r"\w+", fold(name))) - _PARTICLES))


def code_and_name(label: str, code: str = "") -> tuple[str, str]:
    """The two parts of `28 Madrid`. `code` is what the file gives apart from the label."""
    found = _CODE_AND_NAME.fullmatch(label)
    return (code or found[1], found[2]) if found else (code, label.lstrip(" .>-"))


class Territories:
    """`are_chosen` is false of the built-in regions, which serve where the user names none."""

    def __init__(self, regions: Regions, are_chosen: bool) -> None:
        self.regions, self.are_chosen = regions, are_chosen
        self.nation_name: str = regions.rows[regions.nation]["name"]
        self.country = _country_of(regions.nation, self.nation_name)
        self._by_name: dict[str, set[Place]] = defaultdict(set)
        for code, row in regions.rows.items():
            for name in (row["name"], *row["name"].split("/")):
                self._by_name[_key(name)].add(Place(code))
        aliases = (resources.files(__package__) / "spain.csv").read_text(encoding="utf-8")
        self.part_counts: Counter[str] = Counter()
        for alias in csv.DictReader(aliases.splitlines()) if regions.is_builtin_nation else ():
            code, names = alias["region"], list(filter(None, alias["names"].split("|")))
            if code in regions.rows:
                is_part = alias["is_part"] == "true"
                self.part_counts[code] += is_part
                for name in (alias["nuts"], *names):
                    self._by_name[_key(name)].add(Place(code, alias["nuts"] * is_part))
        self._by_name.pop("", None)

    def level(self, place: Place) -> str:
        return str(self.regions.rows[place.code]["level"])

    def leaves(self, area: str) -> set[str]:
        return {leaf for leaf in self.regions.leaves if area in self.regions.lineage(leaf)} or {
            area
        }

    def lies_in(self, code: str, area: str) -> bool:
        """Also true of a group in its only region."""
        is_nation = code == self.regions.nation
        return (
            code == area
            or (not is_nation and self.leaves(code) <= self.leaves(area))
            or area == self.regions.nation
        )

    def is_nation(self, text: str) -> bool:
        """Whether the text is the nation's code or name."""
        nation = self.regions.nation
        if fold(text) == fold(nation) or Place(nation) in self._by_name.get(_key(text), ()):
            return True
        if self.regions.is_builtin_nation or not self.country:
            return countries.by_name(text) == self.country if self.country else False
        return countries.country(text) == self.country

    def is_native(self, text: str) -> bool:
        """Whether the text names the nation or its people."""
        is_foreign_to_spain = self.country and not self.regions.is_builtin_nation
        return self.is_nation(text) or bool(
            is_foreign_to_spain and fold(text) in countries.demonyms(str(self.country))
        )

    def named(self, name: str) -> Place | None:
        """By its name alone. One that a group shares with a region is the region's."""
        return self._one_of(self._by_name.get(_key(name), set()), "region")

    def is_part_of_a_name(self, word: str) -> bool:
        return (
            any(word in key.split() for key in self._by_name)
            or bool(countries.by_name(word))
            or self.is_nation(word)
        )

    def places(self, labels: Sequence[str], codes: Sequence[str] = ()) -> list[Place | None]:
        """A name that a group shares with its only region is read as its neighbours are."""
        pairs = zip(labels, codes or [""] * len(labels), strict=True)
        candidates = [self._candidates(label, code) for label, code in pairs]
        certain = {self.level(next(iter(found))) for found in candidates if len(found) == 1}
        wanted = "group" if "group" in certain and "region" not in certain else "region"
        return [self._one_of(found, wanted) for found in candidates]

    def _one_of(self, found: set[Place], level: str) -> Place | None:
        found = found if len(found) == 1 else {p for p in found if self.level(p) == level}
        return next(iter(found)) if len(found) == 1 else None

    def _candidates(self, label: str, code: str) -> set[Place]:
        if not code and (own := self.regions.code(label)):
            return {Place(own)}
        if not code and (named := self._by_name.get(_key(label))):
            return named
        code, name = code_and_name(label, code)
        nation = self.regions.nation
        is_a_namesake = code.isdigit() and nation.isdigit() and code_key(code) != code_key(nation)
        is_coded = code.isalpha() and code[1:] and self.is_nation(code)
        if is_coded or (self._is_whole(name) and not is_a_namesake):
            return {Place(nation)}
        if code.isdigit():
            return self._by_number_and_name(code, name)
        if code and (own := self.regions.code(code)):
            return {Place(own)}
        if code[2:] and (aliased := self._by_name.get(_key(code))):
            return aliased
        # A NUTS code is surer than a name, which several levels may share.
        return set() if re.fullmatch(r"[A-Z]{2}\d\w{0,2}", code) else self._by_any_name(name)

    def _is_whole(self, name: str) -> bool:
        if _NATIONAL_TOTAL.fullmatch(fold(name)) or (
            self.are_chosen and means(name, "whole_country")
        ):
            return True
        bare = without(name, "total", "every").strip(" ,-")
        return bool(bare) and self.is_nation(bare)

    def _by_any_name(self, name: str) -> set[Place]:
        for names in ([name], [without(name, "total")], name.split("/")):
            if found := set[Place]().union(*(self._by_name.get(_key(own), ()) for own in names)):
                return found
        return set()

    def _by_number_and_name(self, code: str, name: str) -> set[Place]:
        """Communities, provinces and towns reuse numbers and names, so both must agree."""
        numbered = {
            row["name"]: Place(own)
            for own, row in self.regions.rows.items()
            if own.lstrip("CA").lstrip("0") == code_key(code)
        }
        if agreeing := self._by_any_name(name).intersection(numbered.values()):
            return agreeing
        if misspelt := nearest(name, numbered):
            return {numbered[misspelt]}
        if code in self.regions.rows and not self.regions.is_builtin_nation:
            return {Place(code)}  # its name is in another language, or absent
        return (
            self._by_any_name(name) if len(code) < 3 and self.regions.is_builtin_nation else set()
        )


def _country_of(code: str, name: str) -> str | None:
    """A code alone will do, but `BE` with the name Bern is no country."""
    coded = None if code.isdigit() else countries.by_code(code)
    if coded and (name == code or countries.by_name(name) == coded):
        return coded
    is_official_name = coded and len(code) == 3
    return countries.country(name) or (coded if is_official_name else None)
