"""`cohortes report`, and the words that it writes. None of this needs a browser."""

import re

import pytest
from support import cohortes, value

from cohortes.report import boundaries
from cohortes.report.language import Language
from cohortes.report.measures import REGIONAL_UNITS, UNITS


def test_it_is_about_the_first_scenario_named_and_leaves_out_the_rest(builtin_warehouse, tmp_path):
    result = cohortes(
        *("report", "--warehouse", builtin_warehouse, "--lang", "es"),
        *("--scenario", "low", "--scenario", "central"),
        cwd=tmp_path,
    )
    assert str(tmp_path / "report.html") in result.stdout
    html = (tmp_path / "report.html").read_text(encoding="utf-8")
    sql = "select population from indicators where scenario = 'low' and year = 2074"
    millions = f"{value(builtin_warehouse, sql) / 1e6:.1f}".replace(".", ",")
    assert f"<h1>España tendría {millions}" in html
    assert "«central». La variación" in html  # `low` has no regions
    assert "migration_zero" not in html


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--scenario", "centrl"], "Did you mean 'central'?"),
        (["--scenario", "observed"], "no projected scenario 'observed'"),
        (["--out", "report.pdf"], "print the page from a browser"),
        (["--out", "taken/report.html"], "Name another file with --out"),
        (["--lang", "fr"], "'en', 'es'"),
        (["--warehouse", "none.duckdb"], "Run `cohortes build`"),
    ],
)
def test_a_mistake_gets_a_message_and_no_file(builtin_warehouse, tmp_path, arguments, message):
    (tmp_path / "taken").touch()
    result = cohortes("report", "--warehouse", builtin_warehouse, *arguments, cwd=tmp_path)
    assert result.returncode != 0
    assert message in result.stderr
    assert "Traceback" not in result.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["taken"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("delete from scenarios", "no projection to report on"),
        ("alter table prediction_intervals drop column lower_95", "another version of cohortes"),
    ],
)
def test_a_warehouse_that_cannot_be_reported_on_says_why(edited, tmp_path, change, message):
    result = cohortes("report", "--warehouse", edited(change), cwd=tmp_path)
    assert result.returncode == 1
    assert message in result.stderr


def test_both_languages_have_the_same_texts_with_the_same_blanks():
    def blanks(code):
        return {
            (section, name): set(re.findall(r"\{(\w+)\}", text))
            for section, texts in Language(code).texts.items()
            if section not in ("locale", "descriptions")
            for name, text in texts.items()
        }

    english = blanks("en")
    assert english == blanks("es")
    for indicator, unit in (UNITS | REGIONAL_UNITS).items():
        assert {("indicators", indicator), ("units", unit)} <= english.keys()


@pytest.mark.parametrize(
    ("count", "english", "spanish"),
    [
        (55_375_265, "55.4 million", "55,4 millones"),
        (999_700, "1.00 million", "1,00 millones"),
        (-787_195, "\N{MINUS SIGN}787,000", "\N{MINUS SIGN}787.000"),
        (1_234, "1,230", "1.230"),
        (-0.2, "0", "0"),
    ],
)
def test_counts_are_rounded_for_a_sentence(count, english, spanish):
    said = [Language(code).people(count).replace("\xa0", " ") for code in ("en", "es")]
    assert said == [english, spanish]


def test_runs_of_years_become_ranges():
    assert Language("en").years([2001, 2003, 2004, 2005]) == "2001, 2003\N{EN DASH}2005"


def test_the_map_is_only_for_spains_provinces():
    provinces = {f"{code:02}" for code in range(1, 53)}
    assert len(boundaries.find("ES", provinces)["features"]) == 52
    assert boundaries.find("ES", {code for code in provinces if code <= "19"}) is None
    assert boundaries.find("MX", provinces) is None
