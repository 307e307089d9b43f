import pytest

from cohortes.building import parse_cache


@pytest.fixture
def parsed(tmp_path, monkeypatch):
    monkeypatch.setattr("platformdirs.user_cache_path", lambda *_, **__: tmp_path / "cache")
    target = tmp_path / "first"
    (target / "compiled").mkdir(parents=True)
    (target / "compiled" / "model.sql").write_text("select 1")
    (target / "partial_parse.msgpack").write_text("parsed")
    return target


def fetched(target, project):
    parse_cache.fetch(target, project)
    return [path.name for path in target.rglob("*")]


def test_a_new_warehouse_gets_the_parse_of_the_same_code_only(parsed, tmp_path):
    parse_cache.keep(parsed, "code")
    assert fetched(tmp_path / "second", "code") == ["partial_parse.msgpack"]
    assert fetched(tmp_path / "third", "other code") == []


def test_only_the_last_few_are_kept(parsed, tmp_path):
    for version in range(9):
        parse_cache.keep(parsed, version)
    assert len(list((tmp_path / "cache" / "parses").iterdir())) == 5


def test_a_cache_folder_that_cannot_be_made_is_done_without(parsed, tmp_path):
    (tmp_path / "cache").write_text("a file in the way")
    parse_cache.keep(parsed, "code")
    assert fetched(tmp_path / "second", "code") == []
