"""The notes of `data_quality` in Spanish."""

import re
from string import Formatter

import pytest
from support import ROOT, rows

from cohortes.report import page
from cohortes.report.language import Language
from cohortes.report.notes import Catalogue

SPANISH = Catalogue(Language("es"))
NOTE_MODELS = sorted({*ROOT.glob("models/**/*_notes.sql"), *ROOT.glob("models/quality/*.sql")})


def wording(sql):
    """The sentences in a model's string literals, with `{}` for each blank."""
    sql = re.sub(r"^\s*--.*|\{#.*?#\}|\{\{.*?\}\}", "", sql, flags=re.MULTILINE)
    sql = re.sub(r"'\s*\|\|\s*'", "", sql)
    for literal in re.findall(r"'((?:[^'\n]|'')*)'", sql):
        text = re.sub(r"\{[^{}]*\}", "{}", literal.replace("''", "'"))
        if " " in text and text.endswith("."):
            yield from re.split(r"(?<=\.) (?=[A-Z{])", text)


@pytest.mark.parametrize("model", NOTE_MODELS, ids=lambda path: path.stem)
def test_every_sentence_that_a_model_can_write_has_a_translation(model):
    missing = sorted(set(wording(model.read_text())) - SPANISH.sentences.keys())
    assert missing == [], "add them to python/cohortes/report/texts/notes/es.yml"


def test_the_sentences_are_found_however_the_sql_breaks_them():
    sql = "-- It's a comment.\nformat('It''s {:.1f} in '\n || '{}. Mend it.', a, 'x y')"
    assert list(wording(sql)) == ["It's {} in {}.", "Mend it."]


def test_a_translation_keeps_every_blank():
    for english, spanish in (SPANISH.sentences | SPANISH.phrases).items():
        used = {int(name) for _, name, _, _ in Formatter().parse(spanish) if name}
        assert used == set(range(english.count("{}"))), english


@pytest.mark.parametrize("warehouse", ["builtin_warehouse", "spain_warehouse"])
def test_the_notes_of_a_real_build_are_translated_whole(request, warehouse):
    path = request.getfixturevalue(warehouse)
    noted = rows(path, "select distinct message, series from data_quality")
    assert {part for message, _ in noted for part in SPANISH.translate(message)[1]} == set()
    texts = Language("es").texts
    assert {series for _, series in noted} <= {None, *texts["series"], *texts["parameters"]}


def test_figures_take_spanish_separators_and_names_stay_as_they_are():
    text, unknown = SPANISH.translate(
        "Implausible jump for St. Gallen: the number of births goes from 12,345 in 2023, as "
        "observed, to 1,234,567 in 2024. It reaches 0.75 in 2046. Nobody wrote this."
    )
    assert text == (
        "Salto inverosímil en St. Gallen: el número de nacimientos pasa de 12.345, observado en "
        "2023, a 1.234.567 en 2024. Llega a 0,75 en 2046. Nobody wrote this."
    )
    assert unknown == ["Nobody wrote this."]


def test_notes_that_differ_only_in_their_year_are_one(edited, tmp_path):
    warehouse = edited(
        "insert into data_quality by name select 'observed' as scenario, 'warning' as severity, "
        "'unused' as topic, 'births' as series, year, 'Table t2001 of ' || year || ' was not used: "
        "that year has no regions to fit it to.' as message from range(2001, 2004) as years (year)"
    )
    page.write(warehouse, tmp_path / "es.html", "es")
    html = (tmp_path / "es.html").read_text(encoding="utf-8")
    assert html.count("La tabla t2001") == 1
    assert "La tabla t2001 de 2001\N{EN DASH}2003 no se ha usado" in html
    assert 'lang="en"' not in html[html.index("<body>") : html.index("<footer>")]
