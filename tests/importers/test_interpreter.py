"""Labels are understood for what they say, and what a file does not say is asked for."""

import itertools
import random

import pytest

from cohortes.importers.shaping.tiling import finest_ages
from cohortes.importers.wording import ages, dates, labels


def flat(header, *rows, title=""):
    return "\n".join([title, header, *rows, ""]).lstrip("\n")


def one_year(axis, title="Defunciones", **values):
    rows = [f"{label};2023;{value}" for label, value in values.items()]
    return flat(f"{axis};Periodo;Total", *rows, title=title)


@pytest.mark.parametrize(
    ("spellings", "meaning"),
    [
        ("7|7 años|Y7|7 years old", (7, 7)),
        ("De 5 a 9 años|5-9|Y5-9|From 5 to 9 years", (5, 9)),
        ("85 y más años|De 85 y más|85+|Y_GE85|85 years or more|Más de 84 años|ab 85", (85, None)),
        ("Menos de 15 años|Y_LT15|Under 15|14-|Menores de 15 años", (0, 14)),
        ("Total|Todas las edades|TOTAL|All ages", (0, None)),
        ("jóvenes|1975|may-09|3 meses|9-5|200", None),
    ],
)
def test_ages(spellings, meaning):
    assert {ages.ages(label) for label in spellings.split("|")} == {meaning}


@pytest.mark.parametrize(
    ("spellings", "day", "part"),
    [
        ("2024|2024 (p)|2024.0", None, None),
        ("1 de enero de  2024|1 January 2024|January 1, 2024|2024-01-01|01/01/2024", (1, 1), None),
        ("31/12/2024|31.12.2024|12/31/2024|2024-12-31|31. Dezember 2024", (12, 31), None),
        ("2024T1|2024K1|2024-Q1|Q1 2024", None, (1, 4)),
        ("2024M01|2024-01|January 2024", None, (1, 12)),
    ],
)
def test_dates(spellings, day, part):
    assert {dates.period(label)[:3] for label in spellings.split("|")} == {(2024, day, part)}


@pytest.mark.parametrize(
    ("written", "codes"),
    [
        (["04 Almería", "8 Barcelona", "46 València"], ["04", "08", "46"]),
        (["04 Balears, Illes", "13 Madrid, Comunidad de"], ["CA04", "CA13"]),
        (["La Rioja", "ALICANTE", "Vizcaya", "A Coruña", "Madrid"], ["26", "03", "48", "15", "28"]),
        (["Andalucía", "Cantabria", "Madrid", "Catalonia"], ["CA01", "CA06", "CA13", "CA09"]),
        (["ES511", "ES11", "ES1", "ES"], ["08", "CA12", None, None]),
        (["28 Madrid", "28079 Madrid", "Extranjero"], ["28", None, None]),
    ],
)
def test_territories(importer, written, codes):
    text = one_year("Provincias", **{label: index for index, label in enumerate(written)})
    expected = {code: index for index, code in enumerate(codes) if code}
    assert importer.figures(text, "region") == expected


def test_islands_make_a_province_only_when_all_are_there(importer):
    text = one_year("geo", ES531=1, ES532=20, ES533=300, ES704=4, ES705="..", ES708=6)
    assert importer.figures(text, "region") == {"07": 321}


def test_another_country_goes_by_its_own_regions(importer):
    text = one_year("geo", PT=9, PT11=4, Algarve=5, ES=70)
    importer.folder.mkdir()
    regions = "region,name,level,parent\nPT,,nation,\nPT11,,region,PT\nPT15,Algarve,region,PT\n"
    (importer.folder / "regions.csv").write_text(regions)
    assert importer.figures(text, "region") == {"PT11": 4, "PT15": 5}


def test_nested_territories_and_towns(importer):
    text = flat(
        "Total Nacional;Comunidades;Provincias;Municipios;Periodo;Total",
        "Total Nacional;;;;1 de enero de 2024;9",
        "Total Nacional;02 Aragón;;;1 de enero de 2024;9",
        "Total Nacional;02 Aragón;44 Teruel;;1 de enero de 2024;9",
        "Total Nacional;02 Aragón;44 Teruel;44216 Teruel;1 de enero de 2024;3",
        "Total Nacional;02 Aragón;44 Teruel;;1 de julio de 2024;8",
    )
    assert importer.figures(text, "region") == {"44": 9}
    assert importer.stored("population")[0]["source"] == "ine_100"


def test_a_subtotal_serves_in_the_years_that_lack_its_parts(importer):
    text = "Población\nEdad;2023;1980\nTotal;9;9\n0-84;6;5\n85;1;..\n85 y más;3;4\n86+;2;..\n"
    assert importer.figures(text, "year", "age_from", "age_to") == {
        (1980, 0, 84): 5,
        (1980, 85, None): 4,
        (2023, 0, 84): 6,
        (2023, 85, 85): 1,
        (2023, 86, None): 2,
    }


@pytest.mark.parametrize("seed", range(10))
def test_the_finest_ages_are_the_best_of_all_choices(seed):
    chance = random.Random(seed)
    groups = {tuple(sorted(chance.choices(range(12), k=2))) for _ in range(9)}

    def merit(choice):
        every = [age for low, high in choice for age in range(low, high + 1)]
        return (len(every), len(choice)) if len(set(every)) == len(every) else (0, 0)

    choices = (c for size in range(10) for c in itertools.combinations(groups, size))
    assert merit(finest_ages(groups)) == max(map(merit, choices))


def test_eurostats_open_class_starts_after_the_last_age(importer):
    text = one_year("age", Y98=1, Y99=2, Y_OPEN=3)
    assert importer.figures(text, "age_from", "age_to")[100, None] == 3


@pytest.mark.parametrize("marker", ["..", "....", '""', ":", ""])
def test_missing_is_never_zero(importer, marker):
    imported = importer(one_year("Sexo", Hombres=0, Mujeres=marker, Total=7))
    assert [(row["sex"], row["value"]) for row in imported.rows.to_pylist()] == [("male", 0)]
    assert any("missing figures" in note for note in imported.left_out)
    assert "its own total for 2023 is 7, and the rows kept add up to 0" in imported.understood


def test_the_foreign_born_are_the_rest(importer):
    text = one_year("Lugar de nacimiento", Total=10, España=7, Asia=1)
    assert importer.figures(text, "birthplace") == {"native": 7, "foreign": 3}


@pytest.mark.parametrize(
    "text",
    [
        one_year("Nacionalidad", Total=10, Española=7, Extranjera=3),
        "Defunciones por nacionalidad\n;2023\nTotal;10\nEspaña;7\nExtranjero;3\n",
    ],
)
def test_nationality_is_not_birthplace_unless_told(importer, text):
    assert importer.figures(text, "birthplace") == {"all": 10}
    told = importer(text, nationality_as_birthplace=True).rows
    assert told["birthplace"].to_pylist() == ["foreign", "native"]
    assert told["source"][0].as_py().startswith("proxy_")


def test_an_unnamed_axis_is_birthplace_only_if_the_title_says_so(importer):
    table = "\n;2023\nTotal;10\nEspaña;7\nExtranjero;3\n"
    assert len(importer.figures("Población por país de nacimiento" + table, "birthplace")) == 2
    assert importer.figures("Población por residencia anterior" + table, "birthplace") == {
        "all": 10
    }


def test_an_axis_without_a_total_must_be_settled(importer):
    assert "--select" not in importer.refusal(one_year("Causa", Tumores=5))
    text = one_year("Cifra", Provisional=5, Definitiva=6)
    assert importer.figures(text, "year", select=("cifra=definitiva",)) == {2023: 6}


@pytest.mark.parametrize(
    ("title", "values", "options", "expected"),
    [
        ("Tasas de fecundidad", {"30-34": "85,2", "Total": "40,1"}, {}, 0.0852),
        ("Fertility rates", {"30-34": "0,085"}, {}, 0.085),
        ("Tasas de fecundidad\nUnidades: Nacidos por 1.000 mujeres", {"45-49": "0,9"}, {}, 0.0009),
        ("Tasas de fecundidad", {"45-49": "0,9"}, {"per": 1000}, 0.0009),
        ("Población\nUnidades: Miles de personas", {"30-34": "2.700,5"}, {}, 2_700_500),
        ("Población", {"30-34": "1,258"}, {"decimal": ","}, 1.258),
        ("Población", {"30-34": "1,258"}, {"decimal": "."}, 1258),
    ],
)
def test_units(importer, title, values, options, expected):
    assert importer.figures(one_year("Edad", title, **values), "year", **options) == {
        2023: expected
    }


def test_ines_open_age_takes_the_life_expectancy(importer):
    header = "Edad;Periodo;Riesgo de muerte;Promedio de años vividos;Esperanza de vida"
    rows = [f"{age};2023;2,5;0,5;50" for age in range(100)] + ["100 y más;2023;1.000;0,4;2,1"]
    first, *_, last = importer(flat(header, *rows)).rows.to_pylist()
    assert (first["qx"], first["ax"], last["qx"], last["ax"]) == (0.0025, 0.5, 1, 2.1)
    assert "from 0 to 60" in importer.refusal(flat(header, *rows[:50]))
    assert importer(flat(header, *rows), series="life_expectancy").rows.num_rows == 101


MATRIX = "Migración interprovincial, 2015\n;Soria;Teruel\nSoria;0;5\nTeruel;8;0\n"


def test_the_origin_is_asked_for_or_read_from_the_axis(importer):
    assert "--origin rows or --origin columns" in importer.refusal(MATRIX)
    moves = {("42", "44"): 8, ("44", "42"): 5}
    assert importer.figures(MATRIX, "region", "destination", origin="columns") == moves
    named = flat(
        "Provincia de destino;Provincia de procedencia;Periodo;Total",
        "Soria;Teruel;2015;5",
        "Teruel;Soria;2015;8",
        "Teruel;Total Nacional;2015;8",
    )
    assert importer.figures(named, "region", "destination", series="internal_migration") == moves
    assert "--series internal_migration" in importer.refusal(named, series="immigration")


def test_arrivals_from_other_provinces_have_the_nation_as_origin(importer):
    text = one_year("Provincias", "Inmigraciones interprovinciales", Soria=5)
    assert importer.figures(text, "region", "destination") == {("ES", "42"): 5}


def test_a_projection_is_kept_apart_under_its_edition(importer):
    for axis, label in (("Sexo", "Hombres"), ("Provincias", "Soria")):
        text = flat(f"{axis};Periodo;Total", f"{label};2022;1", f"{label};2172;2")
        importer(text, series="population")
    stored = importer.stored("official_projections")
    assert [(row["source"], row["series"]) for row in stored] == [("ine_2022", "population")] * 4
    assert "--source" in importer.refusal(flat("Periodo;Total", "2172;2"), series="population")


def test_year_and_territory_come_from_the_title_or_an_option(importer):
    text = "Sexo;Total\nHombres;5\n"
    assert "Pass --year" in importer.refusal(text, series="births")
    told = importer.figures(text, "year", "region", series="births", year=2020, region="Soria")
    assert told == importer.figures("Soria: Nacimientos en 2020\n" + text, "year", "region")
    assert told == {(2020, "42"): 5}


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        (one_year("Sexo", "", Hombres=5), {}, "does not say which series it holds"),
        (one_year("Grupos", "", Alimentos=5), {}, "may not be a demographic table"),
        (one_year("Sexo", "Población activa por sexo", Hombres=5), {}, "only a part"),
        (one_year("Sexo", "Tasa bruta de mortalidad", Hombres=5), {}, "not a series"),
        (one_year("Sexo", "Salarios\nUnidades: Euros", Hombres=5), {"series": "deaths"}, "euros"),
        (one_year("Sexo", Hombres=5), {"series": "births"}, "says deaths, not births"),
        (one_year("Sexo", "Indicador coyuntural de fecundidad", Total=1), {}, "observed tfr"),
        (one_year("Sexo", Hombres="cinco"), {}, "'cinco' (Hombres, 2023) is not a number"),
        (one_year("Sexo", Hombres=-5), {}, "is negative"),
        (one_year("Sexo", Hombres="1,258"), {}, "--decimal"),
        (one_year("Sexo", Hombres=".."), {}, "no figure is left"),
        (one_year("Sexo", Hombres=5, Varones=6), {}, "both 5 and 6"),
        (one_year("Edad", Jóvenes=5), {}, "not understood as an age"),
        (one_year("Provincias", Lisboa=5), {}, "regions.csv"),
        (one_year("Edad", "Tasas de fecundidad", **{"45-49": "0,9"}), {}, "--per"),
        (flat("Periodo;Total", "2023S1;4"), {"series": "deaths"}, "no figures for whole years"),
    ],
)
def test_refusals(importer, text, options, words):
    assert words in importer.refusal(text, **options)


@pytest.mark.parametrize(
    ("spellings", "is_total"),
    [
        (
            "Total|TOTAL EDADES|Alter - Total|00-54 Total|001-102 I-XXII.Todas las causas|I alt",
            True,
        ),
        (
            "Total Europa|TOTAL EXTRANJEROS|All foreigners|Total men|Total tumores|Asia, total",
            False,
        ),
    ],
)
def test_totals(spellings, is_total):
    assert {labels.is_total(label) for label in spellings.split("|")} == {is_total}
