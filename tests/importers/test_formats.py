"""What is peculiar to each format."""

import gzip
import io
import lzma
import random
import zipfile

import pytest
import xlsxwriter
from importers import formats

from cohortes.dataset import grids
from cohortes.importers.importing import import_files
from cohortes.importers.options import Options

KEY = ("year", "region", "sex", "age_from", "age_to")
TABLE = formats.random_table(random.Random(0))


def zipped(data, name="100.px"):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("README.txt", "Made up")
        archive.writestr(f"tables/{name}", data)
    return file.getvalue()


@pytest.mark.parametrize("seed", range(3))
def test_hmd_round_trip(importer, seed):
    chance = random.Random(seed)
    rows, expected = [], {}
    for year in (2019, 2020):
        for age in range(111):
            female, male = (round(chance.uniform(0, 9000), 2) for _ in range(2))
            rows.append([year, "110+" if age == 110 else age, female, male, "."])
            expected |= {(year, "female", age): female, (year, "male", age): male}
    text = formats.hmd_text("Spain, Deaths (period 1x1), ", "Year Age Female Male Total", rows)
    assert importer.figures(text, "year", "sex", "age_from") == expected
    assert importer.stored("deaths")[0]["source"] == "hmd_deaths"


def test_hmd_deaths_keep_their_year_of_birth(importer):
    rows = [[2020, 0, 2020, 5, 6, 11], [2020, 0, 2019, 1, 2, 3], [2020, "110+", ".", 7, 0, 7]]
    text = formats.hmd_text(
        "Spain, Deaths (Lexis triangle)", "Year Age Cohort Female Male Total", rows
    )
    found = importer.figures(text, "sex", "age_from", "birth_year")
    assert (found["male", 0, 2019], found["female", 110, None], len(found)) == (2, 7, 6)


def test_hmd_population_takes_the_territory_after_a_change(importer):
    rows = [["1975-", 0, 1, 2, 3], ["1975+", 0, 4, 5, 9]]
    text = formats.hmd_text("Spain, Population size (1-year)", "Year Age Female Male Total", rows)
    assert importer.figures(text, "sex") == {"female": 4, "male": 5}


def test_hmd_life_tables_of_each_sex_add_to_one_another(importer):
    rows = [[2020, age, 0.01, 0.01, 0.5, 9, 9, 9, 9, 50] for age in range(110)]
    rows.append([2020, "110+", 0.8, 1, 1.25, 9, 9, 9, 9, 1.25])
    for sex in ("Females", "Males"):
        title = f"Spain, Life tables (period 1x1), {sex}"
        importer(formats.hmd_text(title, "Year Age mx qx ax lx dx Lx Tx ex", rows))
    stored = importer.stored("life_tables")
    assert len(stored) == 222
    assert [stored[-1][column] for column in ("sex", "qx", "ax")] == ["male", "1", "1.25"]


def test_hfd_births_and_rates(importer):
    rows = [[2020, "12-", 2012, 1], [2020, 30, 1990, 40], [2020, 30, 1989, 50]]
    title = "Spain, Live births by calendar year, age and birth cohort (Lexis triangles)"
    births = formats.hmd_text(title, "Year Age Cohort Total", rows)
    assert importer.figures(births, "age_from", "age_to") == {(0, 12): 1, (30, 30): 90}
    rows = [["ESP", 2020, 30, 0.08], ["ESP", 2020, "55+", 0], ["SWE", 2020, 30, 0.1]]
    rates = formats.hmd_text("Period fertility rates by year and age", "Code Year Age ASFR", rows)
    assert importer.figures(rates, "region", "age_from") == {("ES", 30): 0.08}


def test_hmd_of_another_country_is_not_taken_for_the_nation(importer):
    text = formats.hmd_text("Sweden, Births", "Year Female Male Total", [[2020, 1, 2, 3]])
    assert "'Sweden'" in importer.refusal(text)


def test_un_model_life_tables(importer):
    header = "Type_MLT Family Type Sex E0 age mx1 qx1 lx1 dx1 Lx1 Tx1 sx1 ex1 ax1"
    rows = [
        [kind, family, f"{kind} {family}", sex, e0, age, 0.1, 1 / e0, 9, 9, 9, 9, 0.9, 1.375, 0.5]
        for kind, family in (("CD", "East"), ("UN", "Far_East_Asian"))
        for sex in ("Male", "Female")
        for e0 in (80, 82.5)
        for age in range(131)
    ]
    table = importer(formats.workbook([header.split(), *rows]), "MLT.xlsx").rows
    assert table.num_rows == len(rows)
    assert table["family"].unique().to_pylist() == ["cd_east", "un_far_east_asian"]
    *_, closed, last = table.to_pylist()
    assert (last["e0"], last["qx"], last["ax"], closed["ax"]) == (
        82.5,
        pytest.approx(1 / 82.5),
        1.375,
        0.5,
    )


def test_sdmx_with_labels(importer):
    text = (
        "STRUCTURE,STRUCTURE_ID,STRUCTURE_NAME,sex,Sex,geo,Geopolitical entity,TIME_PERIOD,Time,"
        "OBS_VALUE,Observation value\n"
        "dataflow,ESTAT:X(1.0),Emigration by age and sex,M,Males,ES,Spain,2020,,1258,\n"
    )
    assert importer.figures(text, "sex") == {"male": 1258}
    assert importer.stored("emigration")[0]["source"] == "eurostat_x"


@pytest.mark.parametrize(
    "text",
    [
        "Provincia;Sexo;2022;2023\nMadrid;Hombres;1;2\n;Mujeres;3;4\n",
        "Year,Province,Men,Women,Total\n2022,Madrid,1,3,4\n2023,Madrid,2,4,6\n\nMy own count\n",
        ";;Hombres;Mujeres\nMadrid;2022;1;3\n;2023;2;4\n",
        ";Hombres;;Mujeres;\nProvincia;2022;2023;2022;2023\nMadrid;1;2;3;4\n",
    ],
)
def test_own_spreadsheets(importer, text):
    found = importer.figures(text, "region", "sex", "year", name="Defunciones.csv")
    assert list(found) == [("28", sex, year) for year in (2022, 2023) for sex in ("female", "male")]
    assert list(found.values()) == [3, 1, 4, 2]


@pytest.mark.parametrize("pack", [gzip.compress, lzma.compress, zipped])
def test_archives(importer, pack):
    packed = pack(formats.pc_axis(TABLE))
    assert importer.figures(packed, *KEY) == pytest.approx(TABLE.expected)
    assert "cut short" in importer.refusal(packed[:-30])


def test_a_flat_file_cut_between_rows_is_refused(importer):
    lines = formats.flat_csv(TABLE).splitlines(keepends=True)
    assert "cut short" in importer.refusal(b"".join(lines[:-5]), series="population")


def test_pc_axis_with_a_cell_too_many(importer):
    cells = len(TABLE.values)
    refusal = importer.refusal(formats.pc_axis(TABLE)[:-1] + b" 7;")
    assert f"it has {cells + 1} cells, and its VALUES call for {cells}" in refusal


@pytest.mark.parametrize(
    ("contents", "words"),
    [
        ("", "it is empty"),
        ("<!DOCTYPE html><html>Error</html>", "a web page"),
        ('{"status": "No puede mostrarse por restricciones de volumen"}', "as CSV"),
        ('[{"Nombre": "x", "Data": [{"Valor": 1}]}]', "tip=AM"),
        ("Dear colleague,\n", "no table was found"),
        ("Sexo;Periodo;Total\n", "no figures"),
        (b"%PDF-1.7\n\0\1", "not a text file"),
    ],
)
def test_what_is_no_table(importer, contents, words):
    assert words in importer.refusal(contents)


def test_limits(importer, monkeypatch):
    bomb = gzip.compress(bytes(10 * 2**20)) * 100
    assert "times its size" in importer.refusal(lzma.compress(bomb, preset=0))
    assert "archives within archives" in importer.refusal(zipped(zipped(zipped(zipped(b"x")))))
    monkeypatch.setattr(grids, "MAX_BYTES", 2**20)
    assert "limit of 1 MB" in importer.refusal(b"x" * (2**20 + 1))


def test_a_stray_cell_far_from_the_table_is_refused_before_it_fills_memory(importer):
    rows = [["Sexo", "Total"], *[[]] * 1_000_000, [""] * 16_000 + ["x"]]
    assert "cells" in importer.refusal(formats.workbook(rows))


def test_sheets_named_for_their_sex_add_to_one_another(importer):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        book.add_worksheet("Notas").write(0, 0, "Inventadas")
        for sex, deaths in (("Hombres", 5), ("Mujeres", 6)):
            sheet = book.add_worksheet(sex)
            sheet.write_row(0, 0, ["Año", "Defunciones"])
            sheet.write_row(1, 0, [2023, deaths])
    import_files([importer.file(file.getvalue(), "mine.xlsx")], importer.folder, Options())
    stored = [(row["source"], row["sex"], row["value"]) for row in importer.stored("deaths")]
    assert stored == [("mine_hombres", "male", "5"), ("mine_mujeres", "female", "6")]


def test_columns_in_any_order_and_labels_in_any_case(importer):
    text = "Total;Tipo de dato;Sexo;Periodo;Notas\n"
    text += "5;Dato base;Hombres;2023;\n6;DATO BASE;Mujeres;2023;x\n"
    assert importer.figures(text, "sex", series="deaths") == {"male": 5, "female": 6}


def test_a_row_of_units_is_not_taken_for_an_axis(importer):
    assert "only gives units" in importer.refusal("Defunciones\n;2022;2023\n;;-\nHombres;1;2\n")


PX = 'TITLE="Deaths by sex";STUB="sex";HEADING="time";VALUES("sex")="Men","Women";{}DATA={};'


@pytest.mark.parametrize(
    ("statements", "data"),
    [
        ('TIMEVAL("time")=TLIST(A1),"2022","2023";', "0 0 3 4"),
        ('TIMEVAL("time")=TLIST(A1,"2022"-"2023");', '"-" 0 3 4'),
        ('NOTE="One.";\n"Two; DATA=1";VALUES("time")="2022","2023";', "0 0 3 4"),
        ('VALUES("time")="2022","2023";KEYS("sex")=VALUES;', '"Women",3 4'),
        ('VALUES("time")="2022","2023";CODES("sex")="1","2";KEYS("sex")=CODES;', '"2",3 4'),
    ],
)
def test_what_pc_axis_allows(importer, statements, data):
    found = importer.figures(PX.format(statements, data), "year", "sex")
    assert found == {(2022, "male"): 0, (2023, "male"): 0, (2022, "female"): 3, (2023, "female"): 4}


def test_pc_axis_in_an_unknown_language_is_read_in_its_english(importer):
    text = 'CODEPAGE="windows-1251";LANGUAGE="bg";TITLE="Умирания";STUB="пол";VALUES("пол")="мъже";'
    text += 'TITLE[en]="Deaths, 2020";STUB[en]="sex";VALUES[en]("sex")="Men";DATA=5;'
    assert importer.figures(text.encode("cp1251"), "region", "sex", region="BG") == {
        ("BG", "male"): 5
    }


def test_sections_after_a_total_are_ways_of_dividing_it(importer):
    rows = [["Población por ámbitos, 01/01/2024"], ["", "Hombres"], ["Total", 9], ["Provincias"]]
    rows += [
        ["Huesca", 2],
        ["Teruel", 3],
        ["Zaragoza", 4],
        ["Comarcas"],
        ["Teruel", 1],
        ["Otra", 8],
    ]
    assert importer.figures(formats.workbook(rows), "region") == {"22": 2, "44": 3, "50": 4}


@pytest.mark.parametrize(
    "text",
    [
        ";2023\n0-49;4\n50+;6\nHombres;\n0-49;1\n50+;2\nMujeres;\n0-49;3\n50+;4\n",
        ";2023\nHombres;3\n  0-49;1\n  50+;2\nMujeres;7\n  0-49;3\n  50+;4\n",
        "Edad;2023\nHombres;\n0-49;1\n50+;2\nMujeres;\n0-49;3\n50+;4\n",
        "Año;Hombres 0-49;Hombres 50+;Mujeres 0-49;Mujeres 50+\n2023;1;2;3;4\n",
        "Sexo;Año;Defunciones 0-49;Defunciones 50+\nHombres;2023;1;2\nMujeres;2023;3;4\n",
        "C01;Sex;TLIST(A1);Year;C02;Age;VALUE\n"
        "1;Male;2023;2023;10;0-49;1\n1;Male;2023;2023;20;50+;2\n"
        "2;Female;2023;2023;10;0-49;3\n2;Female;2023;2023;20;50+;4\n",
    ],
)
def test_other_layouts(importer, text):
    found = importer.figures("Defunciones\n" + text, "sex", "age_from")
    assert found == {("male", 0): 1, ("male", 50): 2, ("female", 0): 3, ("female", 50): 4}


def test_a_second_table_under_the_notes_is_not_lost(importer):
    text = "Defunciones\n;2022;2023\nHombres;1;2\nFuente: propia\n\n"
    text += ";2020;2021\nHombres;3;4\nMujeres;5;6\n"
    assert "row 4: more figures follow" in importer.refusal(text)
