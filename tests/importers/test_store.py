"""What an import does to the folder, and what it tells the user."""

import pyarrow.parquet
import pytest
from support import SERIES, cohortes

from cohortes.dataset import load_dataset


def births(*rows):
    return "\n".join(["Nacimientos", "Sexo;Periodo;Total", *rows, ""])


def test_importing_twice_changes_nothing(importer):
    importer(births("Hombres;2022;5"))
    before = importer.snapshot()
    importer(births("Hombres;2022;5"), "100 (1).csv")
    assert importer.snapshot() == before


def test_a_newer_edition_replaces_the_years_that_it_covers(importer):
    importer(births("Total;2021;1"), "200.csv")
    importer(births("Hombres;2021;2", "Hombres;2022;3"))
    importer(births("Total;2022;4", "Total;2023;5"))
    assert [(row["source"], row["year"], row["value"]) for row in importer.stored("births")] == [
        ("ine_100", "2021", "2"),
        ("ine_100", "2022", "4"),
        ("ine_100", "2023", "5"),
        ("ine_200", "2021", "1"),
    ]


def test_what_is_written_reads_back_the_same(importer):
    imported = importer(births("Hombres;2022;1,258", "Mujeres;2022;7"), decimal=",")
    loaded = load_dataset(["builtin", importer.folder]).tables["births"]
    assert [row for row in loaded.to_pylist() if row["year"] == 2022] == imported.rows.to_pylist()


def test_one_bad_file_keeps_all_of_them_out(importer):
    importer(births("Total;2021;1"))
    before = importer.snapshot()
    files = [importer.file(births("Total;2022;2"), "good.csv"), importer.file("", "empty.csv")]
    result = cohortes("import", *files, importer.scratch / "absent.csv", "--into", importer.folder)
    assert result.returncode == 1
    assert "empty.csv: it is empty" in result.stderr
    assert "absent.csv: it cannot be read" in result.stderr
    assert "Traceback" not in result.stderr
    assert importer.snapshot() == before


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("births.csv", f"{SERIES},comment\nmine,2020,ES,all,all,0,,5,keep me", "could lose"),
        ("births.csv", f"{SERIES}\nmine,2020,ES,all,all,0,,five", "row 2"),
        ("births.xlsx", "", "does not rewrite"),
    ],
)
def test_a_file_is_not_rewritten_at_a_loss(importer, name, text, words):
    importer.folder.mkdir()
    (importer.folder / name).write_text(text)
    assert words in importer.refusal(births("Total;2021;1"))


def test_parquet_stays_parquet(importer):
    rows = importer(births("Total;2021;1")).rows
    (importer.folder / "births.csv").unlink()
    pyarrow.parquet.write_table(rows, importer.folder / "births.parquet")
    importer(births("Total;2022;2"))
    [path] = importer.folder.iterdir()
    assert pyarrow.parquet.read_table(path)["value"].to_pylist() == [1, 2]


def test_it_prints_what_it_understood(importer):
    file = importer.file(births("Total;2022;3.000", "Hombres;2022;1.600", "Mujeres;2022;1.400"))
    result = cohortes("import", file, "--into", importer.folder)
    for words in (
        "100.csv: births, as source ine_100",
        "years     2022",
        "female and male",
        "total     3,000 in 2022",
        "left out  totals and subtotals (1 cell)",
        "still lacks: population; deaths or life_tables; immigration or net_migration",
    ):
        assert words in result.stdout
