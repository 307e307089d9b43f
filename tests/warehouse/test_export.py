import csv

import duckdb
import openpyxl
import pandas
import pytest
from support import cohortes, rows
from warehouse.checks import assert_refused

from cohortes.exporting import files, workbook

AWKWARD = ["=1+1", "x'; drop table y", "../up", "{=A1}", "https://example.invalid"]


def run_export(warehouse, out, *arguments):
    result = cohortes("export", "--warehouse", warehouse, "--out", out, *arguments)
    assert result.returncode == 0, result.stderr
    return result.stdout


def read_csv(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def awkward(toy):
    """A warehouse whose scenarios have names that could be taken for something else."""
    with duckdb.connect(str(toy.warehouse)) as connection:
        for name, old in zip(
            AWKWARD, ["central", "high", "low", "mine", "migration_low"], strict=True
        ):
            connection.execute("update indicators set scenario = ? where scenario = ?", [name, old])
    return toy.warehouse


def test_parquet_holds_every_table_exactly(small_warehouse, tmp_path):
    run_export(small_warehouse, tmp_path)
    tables = [name for (name,) in rows(small_warehouse, "show tables")]
    assert sorted(path.stem for path in tmp_path.iterdir()) == sorted(tables)
    for name in tables:
        digest = "select count(*), sum(hash(each)) from {} as each"
        assert rows(small_warehouse, digest.format(f"'{tmp_path / name}.parquet'")) == rows(
            small_warehouse, digest.format(name)
        )


def test_pandas_reads_the_star_with_its_types(small_warehouse, tmp_path):
    run_export(
        small_warehouse, tmp_path, "--table", "bi.regional_indicators", "--table", "bi.years"
    )
    frame = pandas.read_parquet(tmp_path / "bi_regional_indicators.parquet")
    frame = frame.merge(pandas.read_parquet(tmp_path / "bi_years.parquet"), on="year")
    totals = frame[frame.scenario == "base"].groupby("date").population.sum()
    assert {day.year: people for day, people in totals.items()} == pytest.approx(
        dict(
            rows(
                small_warehouse,
                "select year, population from bi.indicators "
                "where scenario = 'base' and year <= 2024",
            )
        )
    )


def test_an_analysts_view_is_exported_by_name_with_its_own_labels(toy, tmp_path):
    with duckdb.connect(str(toy.warehouse)) as connection:
        connection.execute("""create view "a/b" as select 'my label' as scenario, 1 as figure""")
    run_export(toy.warehouse, tmp_path, "--table", "A/B", "--format", "csv", "--file-per-scenario")
    assert read_csv(tmp_path / "a%2Fb.my%20label.csv") == [{"scenario": "my label", "figure": "1"}]


def test_whole_persons_keep_each_years_total(builtin_warehouse, tmp_path):
    tables = ["--table", "population", "--table", "deaths", "--table", "indicators"]
    run_export(builtin_warehouse, tmp_path, *tables, "--scenario", "central", "--whole-persons")
    for name, key in {"population": "age", "deaths": "age, birth_year"}.items():
        gaps = rows(
            builtin_warehouse,
            f"""
            select
                any_value(typeof(whole.{name})), min(whole.{name}) >= 0,
                sum(whole.{name}) = round(sum(exact.{name})),
                sum(whole.{name}) = any_value(totals.{name}),
                max(abs(whole.{name} - exact.{name})) < 1,
                abs(sum(whole.{name} - exact.{name}) filter (sex = 'male')) < 1
            from '{tmp_path / name}.parquet' as whole
            join {name} as exact using (scenario, year, sex, birthplace, {key})
            join '{tmp_path}/indicators.parquet' as totals using (scenario, year)
            group by scenario, year
            """,
        )
        assert len(gaps) in {50, 51}
        assert set(gaps) == {("BIGINT", True, True, True, True, True)}
    tfr = "select tfr from {} where scenario = 'central' order by year"
    assert rows(builtin_warehouse, tfr.format(f"'{tmp_path}/indicators.parquet'")) == rows(
        builtin_warehouse, tfr.format("indicators")
    )


def test_names_stay_text_in_a_workbook(awkward, tmp_path):
    run_export(awkward, tmp_path, "--format", "xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "indicators.xlsx")["data"]
    assert {cell.value for cell in sheet["A"]} > set(AWKWARD)
    assert {(cell.data_type, cell.hyperlink) for cell in sheet["A"]} == {("s", None)}
    assert [cell.value for cell in sheet["B"][:3]] == ["year", 2030, 2031]


def test_names_stay_text_in_a_csv_file_its_name_and_the_filter(awkward, tmp_path):
    chosen = [argument for name in AWKWARD[:3] for argument in ("--scenario", name)]
    options = ["--format", "csv", "--table", "indicators", "--file-per-scenario"]
    run_export(awkward, tmp_path, *options, *chosen)
    assert {
        path.name: {row["scenario"] for row in read_csv(path)} for path in tmp_path.iterdir()
    } == {
        "indicators.%3D1%2B1.csv": {"'=1+1"},
        "indicators.x%27%3B%20drop%20table%20y.csv": {"x'; drop table y"},
        "indicators.%2E%2E%2Fup.csv": {"../up"},
    }


def test_a_long_table_is_left_out_of_workbooks_or_runs_over_sheets(toy, tmp_path, monkeypatch):
    monkeypatch.setattr(files, "WORKBOOK_ROWS", 10)
    monkeypatch.setattr(workbook, "SHEET_ROWS", 6)
    exported = files.export(toy.warehouse, files.Request(tmp_path, "xlsx"))
    assert [each.path.name for each in exported if not each.written] == ["indicators.xlsx"]

    list(files.export(toy.warehouse, files.Request(tmp_path, "xlsx", tables=["indicators"])))
    book = openpyxl.load_workbook(tmp_path / "indicators.xlsx")
    assert book.sheetnames[:2] + book.sheetnames[-1:] == ["data", "data 2", "columns"]
    assert max(sheet.max_row for sheet in book.worksheets[:-1]) == 7
    written = [row for sheet in book.worksheets[:-1] for row in list(sheet.values)[1:]]
    assert written == rows(toy.warehouse, "from indicators order by scenario, year")


def test_mistakes_are_explained(toy, tmp_path):
    command = ["export", "--warehouse", toy.warehouse, "--out"]
    assert_refused(cohortes(*command, tmp_path, "--table", "indicator"), "mean 'indicators'?")
    assert_refused(cohortes(*command, tmp_path, "--scenario", "centrl"), "mean 'central'?")
    assert not list(tmp_path.iterdir())
    assert_refused(cohortes(*command, toy.warehouse / "below"), "Cannot write")
