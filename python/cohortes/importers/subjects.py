"""What a table measures, in what unit, and whether it is a projection."""

import datetime
import re

from cohortes.dataset.grids import UnreadableError
from cohortes.dataset.problems import quoted
from cohortes.dataset.words import fold
from cohortes.importers.cells import Axis, Cells
from cohortes.importers.options import SERIES

UNUSABLE = "unusable"  # a figure that is recognised, and that no projection starts from

# The first match counts, so the specific come before the general.
_SUBJECTS = (
    (UNUSABLE, r"salud|health|discapacidad|\(cohort|cohort (fertility|life)|cumulat|ardy"),
    ("qx", r"riesgos? de muerte|risks? of death|probabilit\w+ of d|^qx1?$|^probdeath$"),
    ("ax", r"promedio de anos vividos|average (number of )?years lived|^ax1?$"),
    ("life_expectancy", r"esperanza de vida|life expectancy|^ex1?$|^lifexp$"),
    ("life_tables", r"tablas? de mortalidad|(life|mortality) tables?"),
    ("tfr", r"coyuntural de fecundidad|total fertility|short.term fertility|^tfr$"),
    ("mean_age_childbearing", r"edad media a la maternidad|(mean|average) age at (childb|matern)"),
    ("fertility_rates", r"tasas? (especificas? )?de fecundidad|fertility rates?|^asfr$"),
    (
        UNUSABLE,
        r"\b(tasas?|rates?|saldos?|net|balance|indices?|index|ratio|proporcion|porcentaje|"
        r"percent\w*|edad media|mean age|median\w*|exposure|supervivientes|survivors|teoricas|"
        r"theoretical|estacionaria|stationary|fetal\w*|matrimonios|marriages|hogares|households|"
        r"(in)?activ[aoe]s?|ocupad[ao]s?|parad[ao]s?|(un)?employed|precios|prices|densi\w+|"
        r"variacion|crecimiento|growth|intra\w+)\b|^[ldmst]x1?$",
    ),
    (
        "internal_migration",
        r"inter.?(provinc|autonom|municip|regional)|migraci\w+ interior|internal migration|"
        r"between provinces",
    ),
    ("immigration", r"\b(inmigra|immigra)"),
    ("emigration", r"\bemigra"),
    ("births", r"(?<!de )\bnacimiento\b|\bnacimientos\b|\bbirths\b|nacidos vivos"),
    ("deaths", r"\bdefuncion|\bfallecid|\bdeaths\b"),
    ("population", r"\bpoblacion\b|\bpopulation\b|\bpadron\b"),
)
# Eurostat's files have no title, but its dataset codes are built from these stems.
_EUROSTAT_STEMS = (
    ("population", r"_(r_)?(d2|d3)?p?jan(?!ind)|_pop\d|^proj_\d\dnp$|^proj_\d\drp3$"),
    ("fertility_rates", r"_frate|naasfr"),
    ("births", r"_(fasec|fager|fagec|fordagec|facbc|faczc|births)"),
    ("deaths", r"_(magec|macbc|maczc|deaths)"),
    ("immigration", r"_imm\d"),
    ("emigration", r"_emi\d"),
    ("life_expectancy", r"_mlexpec$|_mlifexp"),
)


def subject(text: str) -> str | None:
    """What a title or label is about. What follows `by` only lists the breakdowns."""
    about = re.split(r" (?:por|by|segun) ", fold(text))[0]
    return next((name for name, words in _SUBJECTS if re.search(words, about)), None)


def stated_subject(cells: Cells) -> tuple[str, str] | None:
    """The subject that the file's own words give, and those words."""
    if re.search(r"\(cohort|ardy|by (birth )?cohort and", fold(" ".join(cells.headings))):
        return UNUSABLE, cells.headings[0]
    for text in (*cells.headings, cells.unit):
        if found := subject(text):
            return found, text
    return None


def hinted_subject(cells: Cells, file_stem: str, is_dated: bool) -> tuple[str, str] | None:
    """The subject by weaker evidence, which --series overrides."""
    for name, stem in _EUROSTAT_STEMS if cells.publisher == "eurostat" else ():
        if re.search(stem, cells.code):
            return name, f"Eurostat's code {cells.code}"
    named = subject(re.sub(r"[_-]", " ", file_stem))
    if named in SERIES:
        return str(named), "the file's name"
    return ("population", "its dates, which are those of a stock") if is_dated else None


def unknown_subject(
    stated: tuple[str, str] | None, axes: list[Axis], has_people: bool
) -> Exception:
    choices = f"--series NAME, one of: {', '.join(SERIES[:-3])}"
    if stated:
        cause = f"it is about {quoted(stated[1])}, which is not a series of a demographic dataset"
        return UnreadableError(cause, f"If that is wrong, pass {choices}")
    names = ", ".join(axis.name or quoted(axis.labels[0]) for axis in axes)
    if has_people:
        return UnreadableError(
            f"it does not say which series it holds ({names})", f"Pass {choices}"
        )
    cause = f"it names no series, sex or age, and may not be a demographic table ({names})"
    return UnreadableError(cause, f"If it is one, pass {choices}")


def count_factor(wording: str) -> int:
    """How many people a unit of the table stands for."""
    if re.search(r"%|euros?|\beur\b|porcentaje|percent|\bpc\b|indice|index", wording):
        cause = f"its unit ({wording.strip()}) is not people"
        raise UnreadableError(cause, "Download the table in absolute figures")
    return 1000 if re.search(r"\b(miles|thousands?|ths|ths_per)\b", wording) else 1


def rate_divisor(wording: str, highest: float, reaches_peak: bool) -> int:
    """1 or 1,000. No rate per person is over 1, and none per 1,000 stays under it at its peak."""
    if highest > 1:
        return 1000
    if reaches_peak:
        return 1
    if re.search(r"(por|per) (cada )?(mil|thousand|1[., ]?000)", wording):
        return 1000
    cause = "it does not say whether its rates are per person or per 1,000"
    raise UnreadableError(cause, "Pass --per 1 or --per 1000")


def projection_edition(wording: str, code: str, years: list[int]) -> int | None:
    """The year that a projection starts from, or None for observed figures."""
    this_year = datetime.date.today().year
    is_named = re.search(r"proyec(cion|tad)|project(ion|ed)", wording)
    if not is_named and not code.startswith("proj_") and max(years) <= this_year + 1:
        return None
    span = re.search(r"\b(\d{4}) ?- ?\d{4}\b", wording)
    return int(span[1]) if span else min(years)
