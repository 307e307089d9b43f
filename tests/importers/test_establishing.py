"""What is counted, who is covered, where and when: from the file or an option, or not at all."""

import re
import shlex

import pytest

from cohortes.errors import UserError
from cohortes.importers.importing import import_files
from cohortes.importers.options import parse_options

BY_SEX = "\n;2023\nHombres;5\nMujeres;6\n"
IN_ENGLISH = "\nsex,2022,2023\nMen,1,5\nWomen,2,6\n"
NATIONALITIES = "Nacionalidad;Periodo;Total\n{};2023;11\nItalia;2023;5\nPerú;2023;4\nChina;2023;2\n"
RATES = "Edad;Periodo;Total\n20-24;2023;30,5\n25-29;2023;60,5\n30-34;2023;90,5\n"


def run(importer, text, options=""):
    """The table, and its figures by year, region and birthplace."""
    [imported], _ = import_files([importer.file(text)], importer.folder, parse_options(options))
    totals = imported.rows.group_by(["year", "region", "birthplace"]).aggregate([("value", "sum")])
    return imported.table, {
        tuple(row.values())[:3]: round(row["value_sum"], 6) for row in totals.to_pylist()
    }


def refusal(importer, text, options=""):
    with pytest.raises(UserError) as caught:
        run(importer, text, options)
    assert not importer.folder.exists()
    return str(caught.value)


def spain(table, value=11, year=2023, region="ES", birthplace="all"):
    return table, {(year, region, birthplace): value}


@pytest.mark.parametrize(
    ("text", "options", "remedy", "expected"),
    [
        ("Tabla 3" + BY_SEX, "", "--series deaths", spain("deaths")),
        ("Defunciones inscritas tardíamente" + BY_SEX, "", "--series deaths", spain("deaths")),
        ("Nacimientos y defunciones" + BY_SEX, "", "--series births", spain("births")),
        ("Defunciones" + BY_SEX, "--series births", "without --series", spain("deaths")),
        (
            "Tasas de fecundidad\n" + RATES,
            "--series births",
            "without --series",
            spain("fertility_rates", 0.1815),
        ),
        (RATES, "--series births", "--series fertility_rates", spain("fertility_rates", 0.1815)),
        (RATES, "--series population", "--unit 1000", spain("population", 181_500)),
        (
            "Tasas de fecundidad\n" + RATES,
            "--per 1",
            "without --per",
            spain("fertility_rates", 0.1815),
        ),
        ("Población (miles)" + BY_SEX, "--unit 1", "without --unit", spain("population", 11_000)),
        (
            "Sexo;Periodo;Total\nTotal;1 de enero de 2023;11\n",
            "--series deaths",
            "--series population",
            spain("population"),
        ),
        (
            "Población extranjera" + BY_SEX,
            "",
            "--nationality-as-birthplace",
            spain("population", birthplace="foreign"),
        ),
        (
            NATIONALITIES.format("Total extranjeros"),
            "--series deaths",
            "--nationality-as-birthplace",
            spain("deaths", birthplace="foreign"),
        ),
        (
            NATIONALITIES.format("Total"),
            "--series deaths",
            '--select "Nacionalidad=Total"',
            spain("deaths"),
        ),
        (
            "Defunciones\nLugar;2023\nHospital;5\nOtro sitio;6\n",
            "",
            '--sum "Lugar"',
            spain("deaths"),
        ),
        (
            "Defunciones\nCifra;2023\nDefinitiva;11\n",
            "",
            '--select "Cifra=Definitiva"',
            spain("deaths"),
        ),
        (
            "Defunciones\nLugar;2023\nTotal;11\nHospital;5\n",
            "--select Lugar=Hospital",
            "without --select",
            spain("deaths"),
        ),
        (
            "Defunciones\nLugar;2023\nTotal;11\nHospital;5\n",
            "--sum Lugar",
            "without --sum",
            spain("deaths"),
        ),
        (
            "Defunciones en Teruel" + BY_SEX,
            "--region 28",
            "without --region",
            spain("deaths", region="44"),
        ),
        (
            "Defunciones\nProvincia;2023\nTeruel;11\n",
            "--region 28",
            "without --region",
            spain("deaths", region="44"),
        ),
        (
            "Defunciones\nMunicipio;2023\nTotal;11\nSoria;5\nAlmazán;6\n",
            "",
            "--region 42",
            spain("deaths", region="42"),
        ),
        (
            "Defunciones\nMunicipio;2023\n42173 Soria;5\n42020 Almazán;6\n",
            "--region 42",
            '--sum "Municipio"',
            spain("deaths", region="42"),
        ),
        (
            "Defunciones por sexo en Getafe" + BY_SEX,
            "",
            "--region 28",
            spain("deaths", region="28"),
        ),
        ("Deaths in Portugal\nsex,2023\nMen,11\n", "", "--region PT", spain("deaths", region="PT")),
        ("Döda\nkön,2023\nmän,11\n", "", "--region SE", spain("deaths", region="SE")),
        (
            "Deaths\nsex,2023\nTotal,33000\n",
            "",
            "--region IE",
            spain("deaths", 33_000, region="IE"),
        ),
        (
            "Defunciones, 2023\nSexo;Total\nTotal;11\n",
            "--year 2020",
            "without --year",
            spain("deaths"),
        ),
        ("Defunciones" + BY_SEX, "--year 2020", "without --year", spain("deaths")),
        (
            "Folkmängd\nkön,2022\nmän,11\n",
            "--region SE",
            "--date 12-31",
            spain("population", region="SE"),
        ),
        ("Población a 1 de enero" + BY_SEX, "--date 12-31", "without --date", spain("population")),
        (
            "Población\nPeriodo;Total\n2023T1;11\n2023T4;12\n",
            "",
            "--date 01-01",
            spain("population"),
        ),
        (
            "Población a 1 de noviembre de 2022\nSexo;Total\nTotal;11\n",
            "",
            "--nearest-january",
            spain("population"),
        ),
        ("Defunciones\n;2023\nHombres;1,258\n", "", "--decimal .", spain("deaths", 1258)),
        (
            "Defunciones\n;2023\nHombres;10,5\n",
            "--decimal .",
            "without --decimal",
            spain("deaths", 10.5),
        ),
    ],
)
def test_the_remedy_of_a_refusal_leads_to_the_right_result(
    importer, text, options, remedy, expected
):
    message = refusal(importer, text, options)
    option = re.search(r"--[\w-]+", remedy)[0]
    # Where the user must supply a code or a name, the message has the option alone.
    assert (
        option if option in ("--region", "--series") and "without" not in remedy else remedy
    ) in message
    words = shlex.split(options)
    if option in words:
        del words[words.index(option) : words.index(option) + 2]
    assert (
        run(importer, text, f"{shlex.join(words)} {remedy * ('without' not in remedy)}") == expected
    )


@pytest.mark.parametrize(
    "title",
    [
        "Tasa bruta de mortalidad",
        "Deaths per 1,000 inhabitants",
        "Defunciones (%)",
        "Defunciones por suicidio",
        "Defunciones de menores de un año por sexo",
        "Infant deaths by sex",
        "Defunciones de españoles residentes en el extranjero",
        "Defunciones de nacidos en Marruecos",
        "Tasas de mortalidad",
    ],
)
def test_no_option_makes_all_deaths_of_rates_or_of_a_part(importer, title):
    assert quoted_start(title) in refusal(importer, title + BY_SEX, "--series deaths")


def quoted_start(title):
    return f"'{title[:30]}"


@pytest.mark.parametrize(
    "option",
    [
        "--per 1000",
        "--origin rows",
        "--date 12-31",
        "--nearest-january",
        "--nationality-as-birthplace",
    ],
)
def test_an_option_with_no_effect_is_refused(importer, option):
    assert f"{option.split()[0]} would have no effect" in refusal(
        importer, "Defunciones" + BY_SEX, option
    )


def test_region_and_year_narrow_a_table_without_replacing_its_other_parts(importer):
    text = "Defunciones\nProvincia;2022;2023\nSoria;1;2\nTeruel;3;4\nHuesca;5;6\n"
    assert run(importer, text, "--region Soria --year 2023") == spain("deaths", 2, region="42")
    run(importer, text, "--region Aragón --year 2023")
    assert sorted(row["value"] for row in importer.stored("deaths")) == ["2", "4", "6"]


@pytest.mark.parametrize(
    "text",
    [
        "Population on 31 December" + IN_ENGLISH,
        "Population at the end of the year" + IN_ENGLISH,
        "Population" + IN_ENGLISH + "\nReference period:\n31 December each year\n",
        "Population" + IN_ENGLISH + "\nThe figures refer to 31 December.\n",
        "sex,Population 31 Dec 2022,Population 31 Dec 2023\nMen,1,5\nWomen,2,6\n",
        "Population\nsex,31.12.2022,30.06.2023,31.12.2023\nMen,1,9,5\nWomen,2,9,6\n",
    ],
)
def test_the_end_of_a_year_is_the_start_of_the_next(importer, text):
    assert run(importer, text)[1] == {(2023, "ES", "all"): 3, (2024, "ES", "all"): 11}


@pytest.mark.parametrize(
    ("day", "expected"), [("Mid-year population", 7), ("Population on 1 April", 9)]
)
def test_another_day_is_interpolated_and_marked(importer, day, expected):
    assert run(importer, day + IN_ENGLISH) == spain("population", expected)
    assert importer.stored("population")[0]["source"].startswith("estimate_")


def test_months_make_a_year_only_when_all_are_there(importer):
    months = [f"{year}M{month:02},1" for year in (2023, 2024) for month in range(1, 13)]
    assert run(importer, "\n".join(["month,Live births", *months[:-1], ""])) == spain("births", 12)


def test_marital_states_are_added_up_and_a_gap_leaves_their_sum_unknown(importer):
    rows = "".join(
        f"{state},{own},1\n"
        for state, own in (("single", ".."), ("married", 1), ("divorced", 1), ("widowed", 1))
    )
    assert run(importer, "Deaths\nmarital status,2022,2023\n" + rows) == spain("deaths", 4)


def test_a_title_gives_the_sex_the_birthplace_or_the_age(importer):
    assert importer.figures("Female population\nyear,value\n2023,5\n", "sex") == {"female": 5}
    assert run(importer, "Foreign-born population" + BY_SEX) == spain(
        "population", birthplace="foreign"
    )
    assert (
        importer.figures("Esperanza de vida a los 65 años" + BY_SEX, "age_from", "sex")[65, "male"]
        == 5
    )


def test_the_age_reached_serves_only_where_completed_ages_are_lacking(importer):
    rows = ["TOTAL,COMPLET,ES\t9\t9", "Y_LT15,COMPLET,ES\t:\t4", "Y_GE15,COMPLET,ES\t:\t5"]
    rows += ["TOTAL,REACH,ES\t9\t9", "Y_LT15,REACH,ES\t3\t3", "Y_GE15,REACH,ES\t6\t6"]
    text = "\n".join(["age,agedef,geo\\time\t2015\t2016", *rows, ""])
    found = importer.figures(text, "year", "age_from", name="migr_emi2.tsv")
    assert found == {(2015, 0): 3, (2015, 15): 6, (2016, 0): 4, (2016, 15): 5}


@pytest.mark.parametrize(
    ("written", "groups"),
    [
        ("Menores de un año|1 año|2 y más años", [(0, 0), (1, 1), (2, None)]),
        ("0 - 49|50 - 99|100 -", [(0, 49), (50, 99), (100, None)]),
        ("0-5|5-10|10-15|15+", [(0, 4), (5, 9), (10, 14), (15, None)]),
        ("0-84|Más de 85", [(0, 84), (85, None)]),
        ("unter 1 Jahr|1 bis unter 5 Jahre|5 Jahre und mehr", [(0, 0), (1, 4), (5, None)]),
        ("000 0 years|F01 1-4 years|105+ 105 years or older", [(0, 0), (1, 4), (105, None)]),
        ("|".join(map(str, range(0, 65, 5))), [*((a, a + 4) for a in range(0, 60, 5)), (60, None)]),
    ],
)
def test_an_axis_settles_what_one_age_leaves_in_doubt(importer, written, groups):
    text = "Deaths\nage;2023\n" + "".join(f"{label};1\n" for label in written.split("|"))
    assert list(importer.figures(text, "age_from", "age_to")) == groups


def test_the_open_ends_of_fertility_rates_are_kept(importer):
    rows = ["Total;2023;30", "15 y menos años;2023;1", "30 años;2023;80", "49 y más años;2023;2"]
    text = "\n".join(["Edad;Periodo;Total", *rows, ""])
    found = importer.figures(text, "age_from", "age_to", series="fertility_rates")
    assert found == {(15, 15): 0.001, (30, 30): 0.08, (49, 49): 0.002}


def test_a_town_is_not_the_province_of_its_name(importer):
    importer.folder.mkdir()
    (importer.folder / "regions.csv").write_text("region,name,level,parent\n42173,Soria,nation,\n")
    rows = ["Total Nacional;900", "42 Soria;90", "42020 Almazán;5", "42173 Soria;40"]
    text = "\n".join(["Defunciones", "Municipios;2023", *rows, ""])
    assert importer.figures(text, "region") == {"42173": 40}


@pytest.mark.parametrize(
    ("breakdown", "rows"),
    [
        ("semana", "1;5\n2;6"),
        ("años de residencia", "Menos de 5 años;5\n5 y más años;6"),
        ("año de nacimiento", "1950;5\n1951;6"),
        ("provincia de nacimiento", "Soria;5\nTeruel;6"),
    ],
)
def test_an_unnamed_axis_is_not_guessed_against_the_title(importer, breakdown, rows):
    rows = importer(f"Defunciones por {breakdown}\n;2023\nTotal;11\n{rows}\n").rows.to_pylist()
    assert [(row["year"], row["region"], row["age_to"], row["value"]) for row in rows] == [
        (2023, "ES", None, 11)
    ]


@pytest.mark.parametrize(
    "text", [";2023\nCiudad Real;5\nCuenca;6\n", "Año;Cuenca;Ciudad Real\n2023;6;5\n"]
)
def test_a_territory_is_not_taken_for_the_name_of_an_axis(importer, text):
    assert importer.figures("Defunciones\n" + text, "region") == {"13": 5, "16": 6}


def test_a_label_that_names_the_people_does_not_name_the_series(importer):
    text = "Defunciones\nAño;Población total;Población extranjera\n2023;11;2\n"
    assert run(importer, text) == spain("deaths")


def test_each_measure_has_its_own_unit(importer):
    text = "Statistic,Year,UNIT,VALUE\nPopulation,2023,Thousand,1.5\nDeaths,2023,Number,11\n"
    assert run(importer, text, "--series population") == spain("population", 1500)
    assert run(importer, text, "--series deaths") == spain("deaths")


def test_the_date_of_publication_is_not_that_of_the_count(importer):
    assert run(importer, "Población por sexo\nActualizado el 15/03/2024" + BY_SEX) == spain(
        "population"
    )


def test_a_lone_heading_is_not_taken_for_a_code(importer):
    assert run(importer, "Defunciones\n;TERUEL\n;2023\nHombres;5\nMujeres;6\n") == spain(
        "deaths", region="44"
    )
