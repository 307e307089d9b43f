"""Files as people and spreadsheets save them give the same dataset as clean ones."""

import csv
import random
import re

import numpy as np
import pyarrow as pa
import pyarrow.parquet
import pytest
import xlsxwriter

from cohortes.dataset.decoding import to_utf8
from cohortes.dataset.grids import text_grid
from cohortes.dataset.numerals import parse_numbers, unambiguous
from cohortes.dataset.unreadable import UnreadableError


def spanish(text):
    """As Excel saves it in Spain: semicolons, decimal commas and points between thousands."""
    text = text.replace(",", ";").replace(".", ",")
    return re.sub(r"\d{4,}$", lambda n: f"{int(n[0]):,}".replace(",", "."), text, flags=re.M)


SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf16 with tabs": lambda text: text.replace(",", "\t").encode("utf-16"),
    "utf16 unmarked": lambda text: text.encode("utf-16-le"),
    "cp1252": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old mac": lambda text: text.replace("\n", "\r").encode("mac_roman"),
    "spanish excel": lambda text: spanish(text).encode("cp1252"),
    "declared separator": lambda text: ("sep=;\n" + spanish(text)).encode(),
    "quoted thousands": lambda text: re.sub(
        r"\d{4,}$", lambda n: f'"{int(n[0]):,}"', text, flags=re.M
    ).encode(),
    "spaces": lambda text: text.replace(",", " , ").replace("\n", "\u00a0\n").encode(),
    "empty rows": lambda text: text.replace("\n", "\n\n,,\n").encode(),
    "title": lambda text: ("Utopia, in figures\nSource: census\n\n" + text).encode(),
    "empty columns": lambda text: re.sub(r"(?m)^(.+)$", r",\1,,", text).encode(),
    "no zeros": lambda text: re.sub(r"(?m)(?<=,)0(\d),", r"\1,", text).encode(),
    "spanish sexes": lambda text: (
        text.replace("female", "Mujeres").replace("male", "Hombres").encode()
    ),
    "capitals": lambda text: re.sub(
        r"\b(male|all|census|tfr|set|region|value|age_from)\b", lambda w: w[0].upper(), text
    ).encode(),
    "reversed": lambda text: "\n".join(text.splitlines()[:1] + text.splitlines()[:0:-1]).encode(),
}


@pytest.mark.parametrize("way", SAVED)
def test_text_files(utopia, clean_utopia, way):
    for path in utopia.path.iterdir():
        path.write_bytes(SAVED[way](path.read_text(encoding="utf-8")))
    assert utopia.load().tables == clean_utopia.tables


def test_workbooks(utopia, clean_utopia):
    for path in list(utopia.path.iterdir()):
        options = {"strings_to_numbers": path.stem != "regions"}
        with xlsxwriter.Workbook(path.with_name(f"{path.stem.title()}.XLSX"), options) as book:
            book.add_worksheet("Notes").write(0, 0, "From the census")
            sheet = book.add_worksheet()
            sheet.write(0, 0, "Utopia")
            for index, row in enumerate(csv.reader(utopia.lines(path.stem)), start=2):
                sheet.write_row(index, 1, row)
        path.unlink()
    assert utopia.load().tables == clean_utopia.tables


def test_parquet(layer, clean_utopia):
    for name, table in clean_utopia.tables.items():
        pyarrow.parquet.write_table(table, layer.path / f"{name}.parquet")
    assert layer.load().tables == clean_utopia.tables


def test_rows_are_counted_as_a_spreadsheet_shows_them(utopia):
    header, *lines = utopia.lines("births")
    utopia.write("births", "A title", "", header, "", *lines, "", "x,2019,UT,all,all,0,,-1")
    assert [problem.row for problem in utopia.refusal().problems] == [8]


@pytest.mark.parametrize(
    ("contents", "words"),
    [
        (b"", "it is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        (b"PK\x03\x04xl/workbook.xml", "workbook is damaged"),
        (b"PAR1 and no more", "not a Parquet table"),
        (b"Sexo;Periodo;Total\nHombres;2024;5\n", "cohortes import"),
    ],
)
def test_a_file_that_is_no_table(utopia, contents, words):
    utopia.file("births").write_bytes(contents)
    [problem] = utopia.refusal().problems
    assert words in str(problem)


def numbers(texts, delimiter=",", counts=True):
    parsed = parse_numbers(pa.array(texts), np.full(len(texts), counts), delimiter)
    return None if parsed.unsettled.any() else parsed.values.tolist()


@pytest.mark.parametrize(
    ("texts", "delimiter", "expected"),
    [
        (["1.258", "1.258.894"], ",", [1258, 1258894]),
        (["1.258", "0,5"], "\t", [1258, 0.5]),
        (["1.258", "3.25"], ";", [1.258, 3.25]),
        (["1.258", "980"], ";", [1258, 980]),
        (["1,258", "980"], ",", [1258, 980]),
        (["1.258", "1.250", "980"], ",", [1258, 1250, 980]),
        (["1 258", "1'258", "1.2e3"], ",", [1258, 1258, 1200]),
        (["1.258", "980"], ",", None),
        (["1,258", "980"], ";", None),
        (["1.258", "12345"], ";", None),
        (["1.25", "1.258.894", "2.258.894"], ";", None),
    ],
)
def test_a_count_is_settled_or_refused(texts, delimiter, expected):
    assert numbers(texts, delimiter) == expected


def test_what_cannot_reach_a_thousand_has_decimals():
    assert numbers(["1.258", "81.385"], ";", counts=False) == [1.258, 81.385]


@pytest.mark.parametrize("seed", range(20))
def test_numbers_round_trip(seed):
    chance = random.Random(seed)
    values = [round(chance.uniform(0, 10 ** chance.randrange(9)), seed % 7) for _ in range(60)]
    values.append(12_345_678.0)
    english = [f"{value:,}".removesuffix(".0") for value in values]
    assert numbers(english, "\t") == values
    assert numbers([text.translate(str.maketrans(".,", ",.")) for text in english], "\t") == values
    assert numbers([unambiguous(value) for value in values]) == values


@pytest.mark.parametrize("seed", range(20))
def test_ragged_text_round_trips(seed, tmp_path):
    chance = random.Random(seed)
    cells = ["a", "Ávila", "1,5", 'say "x"', "two\nlines", "a;b", "7"]
    rows = [["k", *chance.choices(cells, k=chance.choice([3, 3, 3, 1, 5]))] for _ in range(40)]
    with (tmp_path / "rows").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=",;\t"[seed % 3]).writerows(rows)
    read = text_grid((tmp_path / "rows").read_bytes()).rows()
    assert [list(filter(None, row)) for row in read] == rows


def test_a_stray_byte_leaves_the_rest_in_utf8():
    assert to_utf8("Ávila, Cádiz, Le".encode() + b"\xf3n") == (
        "Ávila, Cádiz, León".encode(),
        "cp1252",
    )


def test_a_code_page_of_another_script_is_refused():
    with pytest.raises(UnreadableError, match="Save it as UTF-8"):
        to_utf8("София".encode("cp1251"))


def test_semicolons_in_most_rows_of_a_comma_file_are_text():
    text = "scenario,year,source\n" + "low,2030,Survey; table 4\n" * 9
    assert text_grid(text.encode()).rows()[1] == ["low", "2030", "Survey; table 4"]


@pytest.mark.parametrize(
    ("text", "page"),
    [
        ("Más inmigración, «alta», 2024\u20132074", "cp1252"),
        ("León \u201cprovisional\u201d \u2013 5 € …", "cp1252"),
        ("north\u2013south, men\u2019s, l\u2019Hospitalet", "cp1252"),
        ("Zürich, Malmö, Ålesund, Île-de-France, São Tomé, 1º", "cp1252"),
        ("Almería, Cádiz, España, León", "mac_roman"),
        ("Almería, Cádiz, España, León", "cp850"),
        ("Zürich, Genève, Köln", "mac_roman"),
        ("Zürich, Genève, Köln", "cp850"),
    ],
)
def test_a_code_page_is_windows_unless_that_garbles_words(text, page):
    assert to_utf8(text.encode(page)) == (text.encode(), page)


@pytest.mark.parametrize("later", ["guess", '"guess"', '5"', '"guess'])
def test_a_stray_quote_never_swallows_rows(utopia, later):
    utopia.write(
        "hypotheses",
        "scenario,parameter,year,value,source",
        'main,tfr,2030,1.3,"a note\non two lines"',
        'main,tfr,2040,1.4,"mine',
        "main,tfr,2045,1.5,",
        f"main,tfr,2050,1.6,{later}",
    )
    problem = utopia.only_problem()
    assert (problem.row, "quote" in problem.cause) == (3, True)


@pytest.mark.parametrize("table", ["hypotheses", "scenarios", "settings", "births"])
def test_a_row_above_the_header_is_not_taken_for_a_title(utopia, table):
    header, *rows = utopia.lines(table)
    utopia.write(table, "Utopia, in figures", rows[-1], header, *rows[:-1])
    [problem] = [p for p in utopia.refusal().problems if "above the header" in p.cause]
    assert problem.row == 2


@pytest.mark.parametrize("ages", ["50+,", "50 y más,", "50,50+", "50 and over,+"])
def test_an_open_group_as_people_write_it(utopia, clean_utopia, ages):
    utopia.replace("population", "all,50,,", f"all,{ages},")
    assert utopia.load().tables == clean_utopia.tables


def test_an_open_group_that_ends_is_refused(utopia):
    utopia.replace("population", ",male,all,50,,", ",male,all,50+,60,")
    assert "'50+'" in utopia.only_problem().cause


def test_a_line_of_millions_of_cells_is_refused_before_it_is_parsed(utopia):
    utopia.add("births", "," * 5_000_000)
    problem = utopia.only_problem()
    assert (problem.row, problem.cause) == (4, "it has more than 20,000 columns")


def test_a_second_sheet_with_fewer_optional_columns_is_not_passed_over(utopia):
    utopia.file("hypotheses").unlink()
    with xlsxwriter.Workbook(utopia.path / "hypotheses.xlsx") as book:
        for optional in ([], ["source"]):
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, ["scenario", "parameter", "year", "value", *optional])
            sheet.write_row(1, 0, ["main", "tfr", 2040, 1.5])
    assert "several of its sheets" in utopia.only_problem().cause
