"""What users stored with cohortes 1.0 opens whole."""

import duckdb
import pytest
from support import cohortes, rows, value
from warehouse import released


def contents(warehouse, schema):
    """Each table of a schema, with a digest of its rows."""
    listing = "select table_name from information_schema.tables where table_schema = ?"
    with duckdb.connect(str(warehouse), read_only=True) as connection:
        return {
            name: connection.execute(
                f"select count(*), sum(hash(t)) from {schema}.{name} t"
            ).fetchall()
            for (name,) in connection.execute(listing, [schema]).fetchall()
        }


def columns(warehouse):
    listing = "select table_name, column_name, data_type from information_schema.columns"
    return set(rows(warehouse, f"{listing} where table_schema = 'main'"))


@pytest.fixture
def old(tmp_path):
    country = released.unpack(tmp_path)
    assert value(country.warehouse, "select format_version from _cohortes.format") == 1
    return country


def test_it_is_queried_reported_and_exported_as_it_is(old, tmp_path):
    before = old.warehouse.read_bytes()

    def run(*arguments):
        result = cohortes(*arguments, "--warehouse", old.warehouse)
        assert result.returncode == 0, result.stderr
        return result.stdout

    assert "A hopeful one,2022,2.0" in run(
        "query", "--format", "csv", "select note, year, round(tfr, 6) from noted"
    )
    assert "more" in run("query", "select distinct scenario from release_first.population")
    assert "2023" in run("query", "select max(year) from what_if(scenario := 'base')")
    assert "input_births" in run("lineage", "indicators.tfr", "--inputs")

    run("report", "--out", tmp_path / "report.html")
    assert "Peñón" in (tmp_path / "report.html").read_text(encoding="utf-8")

    run("export", "--out", tmp_path / "out")
    exported = {
        path.stem: duckdb.execute("select count(*) from read_parquet(?)", [str(path)]).fetchall()[
            0
        ][0]
        for path in (tmp_path / "out").iterdir()
    }
    stored = {name: digest[0][0] for name, digest in contents(old.warehouse, "main").items()}
    assert exported == {n: stored[n] for n in stored.keys() - {"notes", "noted", "moved"}}
    assert old.warehouse.read_bytes() == before


def test_a_build_brings_it_up_to_date_and_keeps_all_that_was_in_it(old):
    release, had = contents(old.warehouse, "release_first"), columns(old.warehouse)
    moves = value(old.warehouse, "from moved")
    old.build()

    assert contents(old.warehouse, "release_first") == release
    assert had - columns(old.warehouse) == set()
    assert rows(old.warehouse, "select note, tfr from noted where year = 2022") == [
        ("A hopeful one", pytest.approx(2.0))
    ]
    assert value(old.warehouse, "from moved") == pytest.approx(moves, rel=0.05)
    assert rows(old.warehouse, "select build, kept_as from builds order by build") == [
        (1, "first"),
        (2, None),
    ]
    assert rows(old.warehouse, "from bi.indicators limit 1")
