"""What a label means: an age, a date, a sex, a total. Spanish, English and Eurostat's codes."""

import re
from typing import NamedTuple

from cohortes.dataset.schema import AGES
from cohortes.dataset.words import SEXES, fold, identifier

Ages = tuple[int, int | None]
ALL_AGES: Ages = (0, None)
ABOVE_THE_REST: Ages = (-1, None)  # Eurostat's open class, which starts where the others stop

_TOTAL = re.compile(
    r"|t|tot|total(es)?( .*)?|tod[oa]s( .*)?|amb[oa]s( .*)?|all( .*)?|both( .*)?|.*: ?total"
)
_UNKNOWN = re.compile(r"unk|nrp|.*(no consta|desconocid|unknown|not stated|sin especificar).*")
_JANUARY_FIRST = re.compile(
    r"0?1(st)?[ /.-]+(de |of )?(0?1|ene(ro)?|jan(uary)?)[ /.,-]+(de |of )?\d{4}"
    r"|jan(uary)? 0?1(st)?,? \d{4}|\d{4}[/-]0?1[/-]0?1([ t]00:00.*)?"
)
_PART_OF_A_YEAR = re.compile(
    r"\d{4} ?-?[mqstw] ?\d+|\d{4}[/-]\d\d?([/-]\d\d?.*)?|\d{4}-(\d{4})?"
    r"|\d\d?[/.-]\d\d?[/.-]\d{4}|(\d\d?(st)? (de |of )?[a-z]+|[a-z]+ \d\d?(st)?),? (de |of )?\d{4}"
)
_AGE_WORDS = re.compile(r"\b(anos?|years?|old|of age|de edad|edad|aged?|de|from|entre)\b")

# What the name of an axis says that it is. The first match counts.
_AXIS_NAMES = {
    "other": r"padre|father|conyuge|llegada|arrival|agedef|lugar de referencia|^mes\b|^month",
    "cohort": r"anos? de nacimiento|generacion|cohort|year of birth|birth.year",
    "birthplace": r"(lugar|pais|provincia|comunidad.*) de nac|(place|country) of birth|birthplace"
    r"|c_birth",
    "nationality": r"nacionalidad|nationality|citizen",
    "sex": r"\b(sexos?|sex|gender)\b",
    "age": r"\b(edad(es)?|ages?)\b",
    "period": r"^(periodo?|anos?|anyo|years?|time|time.period|fecha|date)$",
    "territory": r"provinc|comunidad|communit|ccaa|territori|\bna[ct]ional\b|region|^geo|^code$"
    r"|municip|\bislas?\b|island|^(origen|origin|procedencia|destino|destination|country)$",
}


class Period(NamedTuple):
    year: int
    kind: str  # `year`, `january` (the first of it) or `part`


def axis_kind(name: str) -> str | None:
    folded = fold(name)
    return next((kind for kind, words in _AXIS_NAMES.items() if re.search(words, folded)), None)


def is_axis_name(text: str) -> bool:
    """True of `Edad`, and not of its labels `Todas las edades` and `5 años de edad`."""
    return bool(axis_kind(text)) and not is_total(text) and not any(map(str.isdigit, text))


def is_total(label: str) -> bool:
    return bool(_TOTAL.fullmatch(fold(label)))


def is_unknown(label: str) -> bool:
    return bool(_UNKNOWN.fullmatch(fold(label)))


def period(label: str) -> Period | None:
    text = re.sub(r"\s*(\(\w+\)|\*+)$", "", fold(label))  # provisional
    if found := re.fullmatch(r"(?:ano |year )?([12])[., ]?(\d{3})(?:\+|[.,]0+)?", text):
        return Period(int(found[1] + found[2]), "year")
    year = re.search(r"[12]\d{3}", text)
    if year and _JANUARY_FIRST.fullmatch(text):
        return Period(int(year[0]), "january")
    return Period(int(year[0]), "part") if year and _PART_OF_A_YEAR.fullmatch(text) else None


def ages(label: str) -> Ages | None:
    group = _age_group(label)
    if group is None or group == ABOVE_THE_REST:
        return group
    first, last = group
    return group if first in AGES and (last is None or last in AGES[first:]) else None


def _age_group(label: str) -> Ages | None:
    if is_total(label):
        return ALL_AGES
    text = fold(label).replace("\N{EN DASH}", "-")
    if text == "y_open" or text.startswith("open-ended"):
        return ABOVE_THE_REST
    text = " ".join(_AGE_WORDS.sub("", text).split())
    if found := re.fullmatch(r"y?(\d{1,3})(?:[.,]0+)?", text):
        return int(found[1]), int(found[1])
    if found := re.fullmatch(r"y?(\d{1,3}) ?(?:-|a|to|y) ?(\d{1,3})", text):
        return int(found[1]), int(found[2])
    number = re.search(r"\d+", text)
    if not number:
        return None
    age, form = int(number[0]), text.replace(number[0], "N", 1)
    if re.fullmatch(r"N ?\+|y_geN|>= ?N|N (y|o|and|or) (mas|more|over|older|above)", form):
        return age, None
    if re.fullmatch(r"y_gtN|> ?N|(mas|mayor(es)?|over|more than) N", form):
        return age + 1, None
    if re.fullmatch(r"y_ltN|< ?N|(menos|menor(es)?|under|less than|younger than) N", form):
        return 0, age - 1
    if re.fullmatch(r"N-|y_leN|<= ?N|hasta N|N (y|o|and|or) (menos|less|under|younger)", form):
        return 0, age
    return None


def sexes(labels: list[str]) -> list[str | None]:
    """`M` is male beside `F` and in Eurostat's files, and female beside `H`."""
    words = [identifier(label) for label in labels]
    letters = {"h": "male", "m": "female"} if "h" in words else {"m": "male", "f": "female"}
    return [
        "all" if is_total(label) else SEXES.get(word) or letters.get(word)
        for label, word in zip(labels, words, strict=True)
    ]


def birthplace(label: str, nation_names: set[str]) -> str | None:
    """`native`, `foreign` or `all`. None for a part of either, such as one country."""
    text = re.sub(r"^(nacid[oa]s? en (el )?|born (in )?|en (el )?)", "", fold(label))
    if text in nation_names or re.fullmatch(r"nat|reporting country|native.*|nativ[oa]s?", text):
        return "native"
    if re.fullmatch(r"espanol(a|es|as)?|spanish|spaniards?", text):
        return "native"
    foreign = r"(total |pais )?extranjer[oa]s?|for|for_stls|abroad|foreign(ers?|.born| country)?"
    if re.fullmatch(foreign, text):
        return "foreign"
    return "all" if is_total(label) else None


def is_nationality(label: str) -> bool:
    return bool(re.fullmatch(r"espanol(a|es|as)?|extranjera|spanish|spaniards?", fold(label)))
