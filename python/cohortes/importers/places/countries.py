"""Countries by their codes and names, from Unicode's CLDR."""

import re
from functools import cache

from babel import Locale
from babel.core import get_global

from cohortes.importers.wording.lexicon import fold, known_languages

# Eurostat's and the Human Mortality and Fertility Databases' own codes and names.
_ALIASES = {
    "EL": "GR",
    "DEUTNP": "DE",
    "FRATNP": "FR",
    "GBR_NP": "GB",
    "NZL_NP": "NZ",
    "U.S.A.": "US",
    "U.K.": "GB",
    "THE UNITED STATES OF AMERICA": "US",
    "UNITED STATES OF AMERICA": "US",
    "CZECH REPUBLIC": "CZ",
    "REPUBLIC OF KOREA": "KR",
    "RUSSIAN FEDERATION": "RU",
    "TURKEY": "TR",
}
_NOT_COUNTRIES = {"EU", "EZ", "UN", "QO", "ZZ", "EA", "IC"}


@cache
def _names(language: str) -> dict[str, str]:
    names = Locale.parse(language).territories.items()
    return {code: name for code, name in names if code.isalpha() and code not in _NOT_COUNTRIES}


@cache
def _codes(language: str) -> dict[str, str]:
    return {fold(name): code for code, name in _names(language).items()}


def by_code(code: str) -> str | None:
    """ISO's two letters, for its codes of two letters, three letters or three digits."""
    code = _ALIASES.get(code.upper(), code.upper())
    successors = get_global("territory_aliases").get(code, [code])
    return successors[0] if len(successors) == 1 and successors[0] in _names("en") else None


def by_name(name: str, languages: tuple[str, ...] | None = None) -> str | None:
    """In English or Spanish, unless other languages are given."""
    text = re.sub(r" ?\(.*\)$|\*+$", "", fold(name))
    found = (_codes(language).get(text) for language in languages or ("en", "es"))
    return next(filter(None, found), None) or (_ALIASES.get(text.upper()) if text[2:] else None)


def country(text: str) -> str | None:
    """By a code in letters, or by a name in any language that the importer knows."""
    coded = None if text.isdigit() else by_code(text)
    return coded or by_name(text, tuple(known_languages()))


def english_name(code: str) -> str:
    return _names("en")[code]


def numbers(code: str) -> list[int]:
    aliases = get_global("territory_aliases").items()
    return [int(alias) for alias, codes in aliases if alias.isdigit() and codes == [code]]


def nuts_prefix(code: str) -> str:
    return {"GR": "EL", "GB": "UK"}.get(code, code)


def demonyms(code: str) -> set[str]:
    """`Swedish`, `svensk`: where a people shares its name with a language of the country."""
    spoken = get_global("territory_languages").get(code, {})
    official = [key for key, facts in spoken.items() if facts["official_status"] and key != "en"]
    if not official:
        return set()
    main = max(official, key=lambda key: spoken[key]["population_percent"])
    main = {"nb": "no"}.get(main, main)
    if not get_global("likely_subtags").get(main, "").endswith(f"_{code}"):
        return set()
    readers = ["en", *({main} & set(known_languages()))]
    names = {fold(Locale.parse(reader).languages.get(main, "")) for reader in readers}
    return (names | {name.removesuffix("a") + end for name in names for end in ("", "t")}) - {
        "",
        "t",
    }
