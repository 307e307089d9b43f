"""The words that people write for the dataset's labels, in English and Spanish."""

import unicodedata

from cohortes.dataset.schema import PARAMETERS, SETTINGS


def fold(text: str) -> str:
    """Text for comparing: lower case, without accents, with single spaces."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())


def identifier(text: str) -> str:
    """`Age from` and `age-from` are `age_from`."""
    return "_".join(fold(text).replace("-", " ").split())


def _synonyms(**words: str) -> dict[str, str]:
    return {word: label for label, others in words.items() for word in [label, *others.split()]}


# `m` is absent on purpose: it stands for male, and for mujer.
SEXES = _synonyms(
    male="males man men boys hombre hombres varon varones masculino ninos",
    female="females woman women girls mujer mujeres femenino ninas",
    all="total both both_sexes ambos ambos_sexos todos",
)
TRUTHS = _synonyms(true="yes y t 1 si verdadero", false="no n f 0 falso")

VOCABULARIES = {
    "sex": SEXES,
    "birthplace": _synonyms(
        native="natives native_born nativo nativos",
        foreign="foreign_born abroad extranjero extranjeros",
        all="total todos",
    ),
    "level": _synonyms(nation="", group="", region=""),
    "operation": _synonyms(set="", add="", multiply="", shock=""),
    "component": _synonyms(
        fertility_rate="fertility_rates",
        death_rate="death_rates mx",
        qx="",
        immigration="",
        emigration="",
        emigration_rate="emigration_rates",
        net_migration="",
        naturalisation_rate="naturalisation_rates naturalization_rate naturalization_rates",
    ),
    "ages": _synonyms(completed="", reached=""),
    "assumed": TRUTHS,
    "parameter": {name: name for name in PARAMETERS},
    "setting": {name: name for name in SETTINGS},
}
