"""Any table in any layout reads back equal, and a damaged copy is read right or refused."""

import random
import re
from functools import partial

import pytest
from importers import formats

from cohortes.errors import UserError

KEY = ("year", "region", "sex", "age_from", "age_to")
ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "cp1252")
# Written as text, in any separator and encoding.
DELIMITED = {
    "own": formats.own_csv,
    "pxweb": formats.pxweb_csv,
    "pxweb with ages across": partial(formats.pxweb_csv, stubs=1),
    "ine pivoted": formats.ine_pivoted_csv,
    "eurostat from R": formats.eurostat_from_r,
}
AS_SERVED = {
    "flat": formats.flat_csv,
    "flat with tabs": partial(formats.flat_csv, delimiter="\t"),
    "pivoted": formats.pivoted_csv,
    "pivoted without indentation": partial(formats.pivoted_csv, stubs=3, indent=""),
    "pivoted with three header rows": partial(formats.pivoted_csv, stubs=1),
    "eurostat": formats.eurostat_tsv,
    "sdmx": formats.sdmx_csv,
}
# These say how much they hold, or have an end that shows.
SEALED = {
    "workbook": formats.pivoted_xlsx,
    "pxweb workbook": formats.pxweb_xlsx,
    "eurostat workbook": formats.eurostat_xlsx,
    "pc-axis": formats.pc_axis,
    "pc-axis without heading": partial(formats.pc_axis, stubs=4),
    "ine json": formats.ine_json,
    "json-stat": formats.json_stat,
    "json-stat 1, sparse": partial(formats.json_stat, version=1, is_sparse=True),
}
SEEDS = range(4)


def written(layout, seed, encodings=ENCODINGS):
    chance = random.Random(f"{layout}{seed}")
    table = formats.random_table(chance)
    if layout in DELIMITED:
        text = DELIMITED[layout](table, ",;\t"[seed % 3])
        return table, text.encode(encodings[seed % len(encodings)]), chance
    return table, (AS_SERVED | SEALED)[layout](table), chance


def read(importer, layout, data):
    series = "population" if layout.startswith("flat") else None
    return importer.figures(data, *KEY, name="demo_pjan.txt", series=series)


def is_right_or_refused(importer, layout, data, expected):
    try:
        return read(importer, layout, data) == pytest.approx(expected, rel=1e-14)
    except UserError:
        return True


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("layout", DELIMITED | AS_SERVED | SEALED)
def test_a_table_reads_back_equal(importer, layout, seed):
    table, data, _ = written(layout, seed)
    assert read(importer, layout, data) == pytest.approx(table.expected, rel=1e-14)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("layout", SEALED)
def test_a_sealed_file_cut_anywhere_is_refused(importer, layout, seed):
    table, data, chance = written(layout, seed)
    assert is_right_or_refused(
        importer, layout, data[: chance.randrange(len(data))], table.expected
    )


def _cut_in_its_labels(line, chance):
    return line[: chance.randrange(6, 9)], True


def _stray_quote(line, chance):
    return b'"' + line.replace(b'"', b""), False


def _lost_cell(line, chance):
    mark = next(mark for mark in (b"\t", b";", b",") if mark in line)
    cells = line.rstrip(b"\r\n").split(mark)
    del cells[chance.choice([i for i, own in enumerate(cells) if i and re.match(rb'"?\d', own)])]
    return mark.join(cells) + b"\r\n", False


def _letter_in_a_figure(line, chance):
    return re.sub(rb"\d(?=\D*$)", b"O0", line), False


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(
    "damage", [_cut_in_its_labels, _stray_quote, _lost_cell, _letter_in_a_figure]
)
@pytest.mark.parametrize("layout", DELIMITED | AS_SERVED)
def test_a_damaged_row_is_read_right_or_refused(importer, layout, damage, seed):
    table, data, chance = written(layout, seed + 1, encodings=["utf-8"])
    lines = data.splitlines(keepends=True)
    with_figures = [
        i for i, line in enumerate(lines) if re.search(rb'[,;\t]"?\d+[.,]?\d*[ p",;]*\s*$', line)
    ]
    index = chance.choice(with_figures[-20:-1] or with_figures)
    damaged, is_the_end = damage(lines[index], chance)
    data = b"".join([*lines[:index], damaged, *([] if is_the_end else lines[index + 1 :])])
    assert is_right_or_refused(importer, layout, data, table.expected)
