"""Made-up tables, and a writer for each publisher's format."""

import csv
import io
import itertools
import json
from dataclasses import dataclass

import xlsxwriter

from cohortes.dataset.numerals import unambiguous

TITLE = "Población residente por provincia, sexo y edad"
CODES = {
    "Total Nacional": "ES",
    "04 Almería": "ES611",
    "15 Coruña, A": "ES111",
    "28 Madrid": "ES300",
    "Total": "T",
    "Hombres": "M",
    "Mujeres": "F",
    "Todas las edades": "TOTAL",
    "0 años": "Y_LT1",
    "De 1 a 64 años": "Y1-64",
    "65 y más años": "Y_GE65",
}
MEANINGS = {
    "Provincias": {"04 Almería": "04", "15 Coruña, A": "15", "28 Madrid": "28"},
    "Sexo": {"Hombres": "male", "Mujeres": "female"},
    "Edad": {"0 años": (0, 0), "De 1 a 64 años": (1, 64), "65 y más años": (65, None)},
    "Periodo": {"2023": 2023, "2022": 2022},
}
TOTALS = {"Provincias": "Total Nacional", "Sexo": "Total", "Edad": "Todas las edades"}
EUROSTAT_NAMES = {"Provincias": "geo", "Sexo": "sex", "Edad": "age", "Periodo": "TIME_PERIOD"}


@dataclass
class Table:
    axes: dict  # name -> labels
    values: dict  # frozenset of labels -> number, or None where it is missing
    expected: dict  # (year, region, sex, age_from, age_to) -> number

    def value(self, *labels):
        return self.values[frozenset(labels)]

    def combinations(self, names):
        return list(itertools.product(*(self.axes[name] for name in names)))


def random_table(chance):
    """Axes and labels in any order, with totals, and a few figures missing."""
    names = chance.sample(list(MEANINGS), len(MEANINGS))
    axes = {
        name: [TOTALS[name]] if name in TOTALS and chance.random() < 0.7 else [] for name in names
    }
    for name, labels in axes.items():
        labels += chance.sample(list(MEANINGS[name]), len(MEANINGS[name]))
    decimals = chance.choice([0, 2, 6])
    leaves = {
        labels: round(chance.uniform(0, 10 ** chance.randrange(1, 7)), decimals)
        for labels in itertools.product(*MEANINGS.values())
    }
    values, expected = {}, {}
    for labels in itertools.product(*axes.values()):
        parts = set(labels) - set(TOTALS.values())
        total = sum(value for leaf, value in leaves.items() if parts <= set(leaf))
        values[frozenset(labels)] = round(total, decimals)
    missing = chance.sample(list(leaves), 2)
    for leaf, value in leaves.items():
        region, sex, ages, year = map(dict.get, MEANINGS.values(), leaf)
        if leaf in missing:
            values[frozenset(leaf)] = None
        else:
            expected[year, region, sex, *ages] = value
    return Table(axes, values, expected)


def spanish(number):
    if number is None:
        return ".."
    return f"{number:,}".removesuffix(".0").translate(str.maketrans(".,", ",."))


def flat_csv(table, delimiter=";"):
    rows = [[*table.axes, "Total"]]
    rows += [[*labels, spanish(table.value(*labels))] for labels in table.combinations(table.axes)]
    return "".join(delimiter.join(row) + "\r\n" for row in rows).encode("utf-8-sig")


def _pivoted_rows(table, stubs, indent):
    names = list(table.axes)
    columns = table.combinations(names[stubs:])
    rows = [["Cifras inventadas"], [], [TITLE], ["Unidades: Personas"], []]
    for level in range(len(names) - stubs):
        starts = [
            i == 0 or columns[i - 1][: level + 1] != c[: level + 1] for i, c in enumerate(columns)
        ]
        rows.append([" ", *(c[level] * start for c, start in zip(columns, starts, strict=True))])
    previous = ()
    for labels in table.combinations(names[:stubs]):
        for level in range(stubs - 1):
            if labels[: level + 1] != previous[: level + 1]:
                rows.append([indent * level + labels[level]])
        figures = [table.value(*labels, *column) for column in columns]
        rows.append([indent * (stubs - 1) + labels[-1], *figures])
        previous = labels
    return [*rows, [], ["Notas:"], ["Inventadas; 2023 también"], ["Fuente: "], ["Ninguna"]]


def pivoted_csv(table, stubs=2, indent="    "):
    lines = [
        ";".join(cell if isinstance(cell, str) else spanish(cell) for cell in row) + ";"
        for row in _pivoted_rows(table, stubs, indent)
    ]
    return "\r\n".join(lines).encode("cp1252")


def sheets_of(sheets):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, [".." if cell is None else cell for cell in row])
    return file.getvalue()


def workbook(rows, name="Sheet1"):
    return sheets_of({name: rows})


def pivoted_xlsx(table, stubs=3):
    return workbook(_pivoted_rows(table, stubs, "    "), "tabla-100")


def pc_axis(table, stubs=2):
    def listed(texts):
        return ",\n".join(f'"{text}"' for text in texts)

    names = list(table.axes)
    lines = ['AXIS-VERSION="2006";', f'TITLE="{TITLE[:14]}"\n"{TITLE[14:]}";', "DECIMALS=6;"]
    lines += ['NOTE="a=b; DATA=1 2 3; c";', f"STUB={listed(names[:stubs])};"]
    lines += [f"HEADING={listed(names[stubs:])};"] * bool(names[stubs:])
    lines += [f'VALUES("{name}")={listed(labels)};' for name, labels in table.axes.items()]
    lines += ['VALUES[en]("Sexo")="Other","Words";']
    figures = [table.value(*labels) for labels in table.combinations(names)]
    data = " ".join('".."' if figure is None else f"{figure:.15E}" for figure in figures)
    return "\r\n".join([*lines, f"DATA=\r\n{data};"]).encode("latin-1")


def ine_json(table):
    def item(name, label):
        variable = {"Total Nacional": "Total Nacional", "Todas las edades": "Totales de edad"}
        code, words = (
            (label[:2], label[3:]) if name == "Provincias" and label[0] != "T" else ("", label)
        )
        return {"T3_Variable": variable.get(label, name), "Nombre": words, "Codigo": code}

    names = [name for name in table.axes if name != "Periodo"]
    series = [
        {
            "T3_Unidad": "Personas",
            "MetaData": [*map(item, names, labels), item("Conceptos", "Población")],
            "Data": [
                {"T3_Periodo": "A", "Anyo": int(year), "Valor": table.value(*labels, year)}
                for year in table.axes["Periodo"]
            ],
        }
        for labels in table.combinations(names)
    ]
    return json.dumps(series, ensure_ascii=False).encode()


def eurostat_tsv(table):
    names = [name for name in table.axes if name != "Periodo"]
    years = table.axes["Periodo"]
    corner = ",".join(["freq", *map(EUROSTAT_NAMES.get, names)]) + "\\TIME_PERIOD"
    lines = [corner + "".join(f"\t{year} " for year in years)]
    for labels in table.combinations(names):
        figures = [table.value(*labels, year) for year in years]
        cells = "".join("\t: c" if figure is None else f"\t{figure} p" for figure in figures)
        key = ",".join(["A", *map(CODES.get, labels)])
        lines += [key + cells, key.replace("ES", "PT") + "\t1 " * len(years)]
    return "\n".join([*lines, ""]).encode()


def sdmx_csv(table):
    names = [EUROSTAT_NAMES[name] for name in table.axes]
    lines = [",".join(["DATAFLOW", "LAST UPDATE", "unit", *names, "OBS_VALUE", "OBS_FLAG"])]
    for labels in table.combinations(table.axes):
        codes = ",".join(CODES.get(label, label) for label in labels)
        figure = table.value(*labels)
        cells = ",c" if figure is None else f"{figure},"
        lines.append(f"ESTAT:DEMO_R_PJANGRP3(1.0),01/02/24 23:00:00,NR,{codes},{cells}")
    return "\n".join([*lines, ""]).encode()


def hmd_text(title, header, rows):
    lines = [f"{title}\tLast modified: 01 Jan 2024;  Methods Protocol: v6 (2017)", ""]
    lines += ["".join(f"{cell!s:>14}" for cell in row) for row in [header.split(), *rows]]
    return "\r\n".join([*lines, ""]).encode()


def delimited(rows, delimiter, quoting=csv.QUOTE_MINIMAL):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, quoting=quoting).writerows(rows)
    return text.getvalue()


def _plain(number):
    """Python would write 1.258, which is in doubt as a count."""
    return ".." if number is None else unambiguous(number)


def own_csv(table, delimiter):
    rows = [[*labels, _plain(table.value(*labels))] for labels in table.combinations(table.axes)]
    return delimited([[TITLE], [*table.axes, "value"], *rows], delimiter)


def pxweb_csv(table, delimiter, stubs=2):
    """Each heading joins the measure and a label of every axis that runs across."""
    names = sorted(table.axes, key=["Provincias", "Edad", "Sexo", "Periodo"].index)
    columns = table.combinations(names[stubs:])
    rows = [[TITLE], [], [*names[:stubs], *(" ".join([*c, "Población"]) for c in columns)]]
    for labels in table.combinations(names[:stubs]):
        rows.append([*labels, *(_plain(table.value(*labels, *column)) for column in columns)])
    return delimited(rows, delimiter, csv.QUOTE_ALL)


def ine_pivoted_csv(table, delimiter):
    """With no quotes around commas, and no separator after a missing figure."""
    lines = [
        "".join(
            '""'
            if cell is None
            else f"{cell if isinstance(cell, str) else _plain(cell)}{delimiter}"
            for cell in row
        )
        for row in _pivoted_rows(table, 2, "    ")
    ]
    return "\r\n".join([*lines, ""])


def pxweb_xlsx(table):
    """A column of codes before each column of texts, and a label only where it changes."""
    names = [name for name in table.axes if name != "Periodo"]
    years = table.axes["Periodo"]
    rows, previous = [[TITLE], [], [""] * 2 * len(names) + years], ()
    for labels in table.combinations(names):
        stubs = []
        for level, (name, label) in enumerate(zip(names, labels, strict=True)):
            code = label[:2] if name == "Provincias" else str(table.axes[name].index(label))
            is_new = labels[: level + 1] != previous[: level + 1]
            stubs += [code.replace("To", "00") * is_new, label * is_new]
        rows.append([*stubs, *(table.value(*labels, year) for year in years)])
        previous = labels
    notes = [
        [],
        ["Made up"],
        [],
        ["Latest update:"],
        ["20240101 08:00"],
        [],
        ["Units:"],
        ["number"],
    ]
    return workbook(rows + notes)


def json_stat(table, version=2, is_sparse=False):
    frame = {"id": list(table.axes), "size": [len(labels) for labels in table.axes.values()]}
    dimensions = {
        name: {
            "category": {
                "index": {f"c{i}": i for i in reversed(range(len(labels)))},
                "label": {f"c{i}": label for i, label in enumerate(labels)},
            }
        }
        for name, labels in table.axes.items()
    }
    values = [table.value(*labels) for labels in table.combinations(table.axes)]
    if is_sparse:
        values = {i: value for i, value in enumerate(values) if value is not None}
    dataset = {"label": TITLE, "value": values, "dimension": dimensions}
    if version == 1:
        return json.dumps({"dataset": dataset | {"dimension": dimensions | frame}}).encode()
    return json.dumps({"version": "2.0", "class": "dataset"} | dataset | frame).encode()


def eurostat_xlsx(table):
    """A sheet for each sex and age, and a column of flags after each year."""
    years = table.axes["Periodo"]
    sheets = {"Summary": [["Population on 1 January [demo_pjan]"], ["", "Sheet 1", "Annual"]]}
    for sex, age in table.combinations(["Sexo", "Edad"]):
        rows = [
            ["Data extracted on 01/02/2024 10:00:00 from [ESTAT]"],
            ["Dataset: ", "Population on 1 January [demo_pjan__custom_1]"],
            [],
            ["Sex [SEX]", "", f"{sex} [{CODES[sex]}]"],
            ["Age class [AGE]", "", f"{age} [{CODES[age]}]"],
            [],
            ["TIME", "TIME", *(cell for year in years for cell in (year, ""))],
            ["GEO (Codes)", "GEO (Labels)"],
            ["PT", "Portugal", *[1, ""] * len(years)],
        ]
        for place in table.axes["Provincias"]:
            figures = (table.value(place, sex, age, year) for year in years)
            cells = (cell for own in figures for cell in (":" if own is None else own, "p"))
            rows.append([CODES[place], place.lstrip("0123456789 "), *cells])
        sheets[f"Sheet {len(sheets)}"] = [*rows, [], ["Special value"], [":", "not available"]]
    return sheets_of(sheets)


def eurostat_from_r(table, delimiter):
    rows = [["", "unit", *(EUROSTAT_NAMES[name] for name in table.axes), "values"]]
    for number, labels in enumerate(table.combinations(table.axes), start=1):
        codes = [CODES.get(label, f"{label}-01-01") for label in labels]
        rows.append(
            [number, "NR", *codes, "NA" if table.value(*labels) is None else table.value(*labels)]
        )
    return delimited(rows, delimiter)
