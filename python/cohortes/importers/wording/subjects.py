"""What a title, or the label of a measure, says is counted, and of whom."""

import re
from dataclasses import dataclass
from functools import lru_cache

from cohortes.importers.wording.dates import without_dates
from cohortes.importers.wording.labels import axis_kind, sex_in
from cohortes.importers.wording.lexicon import fold, mention, pattern, without, words_of

UNUSABLE = "unusable"  # a figure that is recognised, and that no projection starts from

# The first that is mentioned counts, so the specific come before the general.
_MEASURES = (
    *("qx", "ax", "life_expectancy", "tfr", "mean_age_childbearing"),
    *("fertility_rates", "death_rates", "life_tables"),
)
_EVENTS = ("immigration", "emigration", "births", "deaths")
SUBJECTS = (*_MEASURES, "net_migration", "internal_migration", *_EVENTS, "population")
_HARMLESS = (
    *(
        "both_parts",
        "middle_of_year",
        "start_of_period",
        "end_of_period",
        "at_birth",
        "international",
    ),
    *("foreign_born", *SUBJECTS, "foreigners", "nationals", "projection", "neutral", "plain"),
    *("total", "every", "male", "female", "thousands", "period", "sex", "age", "mother"),
    *("territory", "town", "marital_status", "birthplace", "nationality", "cohort"),
)

# Eurostat's files have no title, but its dataset codes are built from these stems.
_EUROSTAT_STEMS = (
    (UNUSABLE, r"^(lfs|hlth|une|educ|ilc|nama)|^migr_(asy|res|acq|ei)|_minf|_mfoet|janind|_d3dens"),
    ("population", r"_(r_)?(d2|d3)?p?jan|_pop\d|^proj_\d\dnp$|^proj_\d\drp3$|^tps00001$"),
    ("fertility_rates", r"_frate|naasfr"),
    ("births", r"_(fasec|fager|fagec|fordage[cr]|facbc|faczc|births|fmonth)"),
    ("deaths", r"_(mage[cr]|macbc|maczc|deaths|mmonth)"),
    ("immigration", r"_imm\d"),
    ("emigration", r"_emi\d"),
    ("life_expectancy", r"_mlexpec$|_mlifexp"),
    ("net_migration", r"nanmig"),
)


@dataclass(frozen=True)
class Subject:
    """The reading of one line. Its words are folded."""

    text: str
    series: tuple[str, ...]  # several in `Births and deaths`; UNUSABLE alone; or none
    part: str  # words that leave some people out
    group: str  # `foreigners`, `nationals` or `foreign_born`, if it is of them alone
    sex: str | None
    age: str  # words that give an age
    unexplained: tuple[str, ...]  # words beside the subject that may leave people out

    @property
    def is_a_list(self) -> bool:
        """As `Deaths and infant deaths`, where a limit may hold for one item alone."""
        return bool(mention(_sentences(self.text)[-1], "conjunction"))

    @property
    def is_usable(self) -> bool:
        return self.series not in ((), (UNUSABLE,))


def _sentences(text: str) -> list[str]:
    """What follows `by` in a sentence only lists the breakdowns."""
    sentences = re.split(r"[.:;|] | -+ ", re.sub(r"\[\w+\]", "", without_dates(text)))
    return [words_of("by").split(sentence)[0].strip() for sentence in sentences]


def breakdowns(title: str) -> set[str | None]:
    """The kinds of axis that a title lists, with None for any that is not known."""
    text = re.sub(r"\(.*?\)", "", without_dates(title))
    listed = words_of("by").sub("|", text).split("|")[1:]
    items = re.split(r"[,.;]| (?:and|y|e|i|et|und|och|og|ja|en) ", ",".join(listed))
    return {axis_kind(item) for item in items if re.search("[a-z]{2}", item)}


@lru_cache(maxsize=2**14)
def subject(text: str) -> Subject:
    sentences = _sentences(text.replace("_", " "))
    about = " . ".join(sentences)
    series = _series(about, fold(text))
    whom = without(about, "international", "both_parts")
    groups = [own for own in ("foreigners", "nationals") if mention(whom, own)]
    if mention(whom, "foreign_born"):
        whom, groups = without(whom, "foreign_born"), ["foreign_born"]
    own = " ".join(sentence for sentence in sentences if mention(sentence, *SUBJECTS))
    rest = re.sub(r"\(.*?\)", " ", own or about)
    for concept in _HARMLESS:
        rest = without(rest, concept)
    return Subject(
        text,
        series,
        mention(whom, "part") or mention(text, "cause_of_death"),
        groups[0] if len(groups) == 1 else "",
        sex_in(about),
        _age_words(about),
        tuple(word for word in re.findall(r"\w+", rest) if len(word) > 3 and word.isalpha()),
    )


def _series(about: str, whole: str) -> tuple[str, ...]:
    if mention(about, "other_subject") or re.search(r"\(cohort|ardy|by (birth )?cohort and", whole):
        return (UNUSABLE,)
    if measure := next((name for name in _MEASURES if mention(about, name)), None):
        return (measure,)
    is_net = mention(about, "net_migration")
    is_internal = mention(about, "internal_migration")
    per_something = re.search(r"%|‰|\b(per|por|par|je|pr\.?) (cada )?(1[\d .,]*00|mil)\b", whole)
    if mention(without(about, "net_migration"), "derived") or per_something:
        return (UNUSABLE,)
    if is_net:
        return (UNUSABLE,) if is_internal or "interior" in about else ("net_migration",)
    if is_internal:
        return ("internal_migration",)
    events = tuple(name for name in _EVENTS if mention(without(about, "foreign_born"), name))
    return events or (("population",) if mention(about, "population", "foreign_born") else ())


def _age_words(about: str) -> str:
    number = r"(?:\d{1,3}|un|one)"
    unit = rf"(?:{pattern('and_over')}|(?!(?:aged?|edad|\w)\b){pattern('years_old')})"
    before = pattern("under", "over")
    found = re.search(
        rf"(?<![\w.-])(?:(?:aged?|a los|{before}(?: de)?) {number}\b|\d{{1,3}} ?(?:\+|{unit}\b)"
        rf"|\d\d?-\d\d {unit}\b)(?! age)",
        about,
    )
    return found[0] if found else ""


def eurostat_subject(code: str) -> str | None:
    return next((name for name, stem in _EUROSTAT_STEMS if re.search(stem, code)), None)
