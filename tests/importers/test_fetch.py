"""`fetch` against a server that fails as real ones do."""

import hashlib
import json

import pytest
from importers.server import PREPARING, TABLE, VOLUME
from support import cohortes

from cohortes.errors import UserError
from cohortes.importers.fetching import tables as fetching
from cohortes.importers.fetching.download import Patience
from cohortes.importers.fetching.listing import DEFAULT_LIST, ListedTable, listed_tables
from cohortes.importers.options import Options


def fetch(folder, *urls, refresh=False, timeout=10):
    said = []
    table = ListedTable("ine_100", "", list(urls), Options(series="births"))
    patience = Patience(timeout, retries=2, first_wait=0.01)
    [imported] = fetching.fetch_table(table, folder, patience, refresh, said.append)
    assert imported.rows["value"].to_pylist() == [1400, 1600]
    return "\n".join(said)


@pytest.mark.parametrize(
    "failure", [503, 429, PREPARING, "cut off", b"<html>Mantenimiento</html>", b""]
)
def test_a_passing_failure_is_retried_with_backoff(server, tmp_path, failure):
    said = fetch(tmp_path, server.url(failure, failure, TABLE))
    assert "again in 0.01 s" in said
    assert "again in 0.02 s" in said


@pytest.mark.parametrize(
    ("failure", "words", "requests"),
    [
        (500, r"answered 500 .* \(3 attempts\)", 3),
        (404, "answered 404", 1),
        ("cut off", "cut off", 3),
        ("silence", "no answer in 0.5 s", 3),
        ("huge", "over the limit", 1),
        (VOLUME, "restricciones de volumen", 1),
        (PREPARING, "still preparing", 7),
    ],
)
def test_a_lasting_failure_is_explained_and_leaves_nothing(
    server, tmp_path, failure, words, requests
):
    with pytest.raises(UserError, match=words):
        fetch(tmp_path, server.url(failure), timeout=0.5 if failure == "silence" else 10)
    assert server.requests.total() == requests
    assert not [path for path in tmp_path.rglob("*") if path.is_file()]


def test_the_next_address_is_tried(server, tmp_path):
    urls = server.url(VOLUME), server.url(TABLE)
    fetch(tmp_path, *urls)
    receipt = json.loads((tmp_path / "downloads" / "ine_100.receipt.json").read_text())
    assert (receipt["url"], receipt["sha256"]) == (urls[1], hashlib.sha256(TABLE).hexdigest())


def test_the_cache_serves_while_it_is_intact_and_recent(server, tmp_path, monkeypatch):
    url = server.url(TABLE)
    fetch(tmp_path, url)
    assert "from the cache" in fetch(tmp_path, url)
    assert server.requests.total() == 1
    fetch(tmp_path, url, refresh=True)
    (tmp_path / "downloads" / "ine_100").write_bytes(TABLE.replace(b"6", b"7"))
    fetch(tmp_path, url)
    monkeypatch.setattr(fetching, "FRESH_FOR", -fetching.FRESH_FOR)
    fetch(tmp_path, url)
    assert server.requests.total() == 4


def test_a_failed_refresh_keeps_the_last_download(server, tmp_path):
    url = server.url(TABLE, VOLUME)
    fetch(tmp_path, url)
    with pytest.raises(UserError):
        fetch(tmp_path, url, refresh=True)
    assert "from the cache" in fetch(tmp_path, url)


def test_one_failed_table_loses_none_of_the_others(server, tmp_path):
    tables = tmp_path / "tables.csv"
    rows = [f"ine_1,births,{server.url(404)}", f"ine_2,deaths,{server.url(TABLE)}"]
    tables.write_text("\n".join(["name,series,urls", *rows]))
    result = cohortes("fetch", "--into", tmp_path / "data", "--tables", tables)
    assert result.returncode == 1
    assert "1 of 2 tables failed: ine_1" in result.stderr
    assert "ine_2,2023,ES,male,all,0,,1600" in (tmp_path / "data" / "deaths.csv").read_text()


def test_real_files_over_a_failing_connection(server, tmp_path, real_data):
    """The listed tables that there are copies of, each served from here in place of its address."""
    listed = {table.name: table for table in listed_tables(DEFAULT_LIST, [])}
    for file in ("6506.json", "29295.csv", "1414.json", "36774.xlsx"):
        table = listed["ine_" + file.partition(".")[0]]
        url = server.url(502, "cut off", (real_data / "downloads" / file).read_bytes())
        served = ListedTable(table.name, "", [url], table.options)
        patience = Patience(10, retries=2, first_wait=0)
        [imported] = fetching.fetch_table(served, tmp_path, patience, False, print)
        assert imported.series == table.options.series
        assert imported.rows["source"][0].as_py() in (table.name, "ine_2024")


def test_a_bad_list_is_refused(tmp_path):
    tables = tmp_path / "tables.csv"
    tables.write_text("name,series,urls\n../up,births,nowhere\n")
    with pytest.raises(UserError, match="row 2"):
        listed_tables(tables, [])
    with pytest.raises(UserError, match="Did you mean 'ine_56934'"):
        listed_tables(DEFAULT_LIST, ["56934"])


def test_a_download_that_is_not_understood_is_kept(server, tmp_path):
    odd = TABLE.replace(b"Mujeres", b"Otras")
    with pytest.raises(UserError, match="kept as") as caught:
        fetch(tmp_path, server.url(odd))
    [kept] = (tmp_path / "downloads").iterdir()
    assert (kept.read_bytes(), str(kept) in str(caught.value)) == (odd, True)


def test_it_says_what_did_not_arrive_and_an_optional_table_is_not_fatal(server, tmp_path):
    tables = tmp_path / "tables.csv"
    rows = [
        f"ine_1,emigration,--rank -1 --region 28,age birthplace region,,{server.url(TABLE)}",
        f"models,,,,yes,{server.url(404)}",
    ]
    tables.write_text("\n".join(["name,series,options,gives,optional,urls", *rows]))
    result = cohortes("fetch", "--into", tmp_path / "data", "--tables", tables)
    assert result.returncode == 0, result.stderr
    assert "emigration by age (ine_1)\n  emigration by birthplace (ine_1)\nmodels" in result.stdout
    assert (tmp_path / "data" / "sources.csv").read_text() == "source,rank\nine_1,-1\n"


@pytest.mark.parametrize(
    ("column", "cell", "words"),
    [("options", "--regoin 28", "--region"), ("gives", "sex", "detail"), ("serie", "x", "series")],
)
def test_nothing_in_a_list_is_ignored(tmp_path, column, cell, words):
    (tmp_path / "tables.csv").write_text(f"name,{column},urls\nown,{cell},nowhere\n")
    with pytest.raises(UserError, match=words):
        listed_tables(tmp_path / "tables.csv", [])
