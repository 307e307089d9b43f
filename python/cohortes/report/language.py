"""The words and number formats of one language."""

from datetime import date
from pathlib import Path
from typing import Any

import yaml
from babel import Locale
from babel.core import get_global
from babel.dates import format_date
from babel.lists import format_list
from babel.numbers import format_decimal

TEXTS_DIR = Path(__file__).parent / "texts"

MINUS = "\N{MINUS SIGN}"


class Language:
    def __init__(self, code: str) -> None:
        self.code = code
        self.texts: dict[str, Any] = yaml.safe_load(
            (TEXTS_DIR / f"{code}.yml").read_text(encoding="utf-8")
        )
        self.locale = Locale.parse(self.texts["locale"], sep="-")

    def speak_of_nationalities(self) -> None:
        for key, text in self.texts["nationalities"].items():
            section, name = key.split(".")
            self.texts[section][name] = text

    def say(self, key: str, /, **values: object) -> str:
        """The text at a dotted key, with its blanks filled."""
        section, name = key.split(".")
        return str(self.texts[section][name]).format(**values)

    def term(self, section: str, name: str) -> str:
        """The translation of a word of the warehouse. One that has none stays as it is."""
        return str(self.texts[section].get(name, name))

    def number(self, value: float | None, decimals: int = 0, *, signed: bool = False) -> str:
        if value is None:
            return "\N{EN DASH}"
        rounded = round(value, decimals)
        sign = MINUS if rounded < 0 else "+" if signed and rounded > 0 else ""
        return sign + format_decimal(
            abs(rounded), f"#,##0.{'0' * decimals}".rstrip("."), self.locale
        )

    def figure(self, value: float) -> str:
        """A figure that someone typed, with the decimals that they gave it."""
        decimals = 0 if abs(value) >= 1000 else len(f"{value:.4f}".rstrip("0").split(".")[1])
        return self.number(value, decimals)

    def percent(self, value: float | None, decimals: int = 1, *, signed: bool = False) -> str:
        digits = self.number(value, decimals, signed=signed)
        return digits if value is None else self.say("numbers.percent", value=digits)

    def people(self, count: float, *, noun: bool = False, signed: bool = False) -> str:
        """A count for a sentence, to three significant digits or so: `55.4 million`."""
        if abs(count) >= 999_500:
            form, value, decimals = "millions", count / 1e6, 1 if abs(count) >= 1e7 else 2
        else:
            form, value, decimals = "units", float(f"{round(count):.3g}"), 0
        digits = self.number(value, decimals, signed=signed)
        return self.say(f"numbers.{form}{'_of_people' if noun else ''}", value=digits)

    def between(self, low: float, high: float) -> dict[str, str]:
        """The ends of a range of people. `47.5 to 64.3 million` names its scale once."""
        first, last = self.people(low), self.people(high)
        scale = self.say("numbers.millions", value="")
        return {"low": first.removesuffix(scale) if last.endswith(scale) else first, "high": last}

    def years(self, years: list[int]) -> str:
        """Sorted years, with each run of them as a range."""
        firsts = [year for year in years if year - 1 not in years]
        lasts = [year for year in years if year + 1 not in years]
        runs = zip(firsts, lasts, strict=True)
        return ", ".join(f"{a}\N{EN DASH}{b}" if a < b else str(a) for a, b in runs)

    def date(self, day: date) -> str:
        return format_date(day, "long", self.locale)

    def list_of(self, words: list[str]) -> str:
        return format_list(words, locale=self.locale)

    def country(self, code: str, name: str) -> str:
        """`España` is `Spain` in English. A name that is not its code's country is kept."""
        code = get_global("territory_aliases").get(code, [code])[0]  # JPN and 392 are JP
        names = {Locale(path.stem).territories.get(code) for path in TEXTS_DIR.glob("*.yml")}
        return str(self.locale.territories[code]) if name in names else name
