import json
import os

import pytest
from support import cohortes
from warehouse.checks import assert_refused

AWKWARD = "select '01' as region, '=1+1' as name, 1 / 3 as third, null as gap, 2024 as year"


@pytest.fixture
def query(toy):
    return lambda *arguments: cohortes("query", "--warehouse", toy.warehouse, *arguments)


def test_a_table_is_rounded_and_codes_stay_text(query):
    _header, _rule, row = query(AWKWARD + ", 48619695.2::double as people").stdout.splitlines()
    assert row.split() == ["01", "=1+1", "0.3333", "2024", "48,619,695"]


def test_csv_and_json_keep_every_digit(query):
    assert query(AWKWARD, "--format", "csv").stdout == (
        f"region,name,third,gap,year\n01,'=1+1,{1 / 3},,2024\n"
    )
    assert json.loads(query(AWKWARD + " from range(2)", "--format", "json").stdout) == 2 * [
        {"region": "01", "name": "=1+1", "third": 1 / 3, "gap": None, "year": 2024}
    ]
    assert json.loads(query(AWKWARD + " where false", "--format", "json").stdout) == []


@pytest.mark.parametrize("output_format", ["table", "csv", "json"])
def test_output_is_utf8_whatever_the_systems_encoding(toy, output_format):
    options = {"env": os.environ | {"PYTHONIOENCODING": "cp1252"}, "encoding": "utf-8"}
    command = ["query", "--warehouse", toy.warehouse, "--format", output_format]
    assert "Łódź" in cohortes(*command, "select 'Łódź'", **options).stdout
    assert "Łódź" in cohortes(*command, "from Łódź", **options).stderr


def test_a_file_in_another_dialect(query, tmp_path):
    path = tmp_path / "query.sql"
    path.write_text("select top 1 len([scenario]) as n from indicators order by 1", "utf-8-sig")
    assert query("--file", path, "--dialect", "tsql", "--format", "csv").stdout == "n\n3\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["drop table indicators"], "only reads"),
        (["select yeer from indicators"], '"year"'),
        (["select 1 as a, 2 as a", "--format", "json"], "distinct column names"),
        (["-- nothing"], "empty"),
        (["select (", "--dialect", "postgres"], "Cannot translate"),
        (["select 1", "--dialect", "postgress"], "Did you mean 'postgres'?"),
    ],
)
def test_mistakes_are_explained(query, arguments, message):
    sql, *options = arguments
    assert_refused(query(*options, "--", sql), message)


def test_a_missing_warehouse_is_not_created(tmp_path):
    assert_refused(cohortes("query", "select 1", cwd=tmp_path), "Run `cohortes build`")
    assert not list(tmp_path.iterdir())
