import duckdb
import pytest
from support import rows

from cohortes.building import compaction
from cohortes.warehouse import file

OWN = """
create schema drafts;
create type mood as enum ('calm', 'wary');
create sequence tickets start 5;
create table drafts.authors (id integer primary key default nextval('tickets'), mood mood);
create table drafts.notes (author integer references drafts.authors (id), text varchar);
insert into drafts.authors (mood) values ('wary');
insert into drafts.notes values (5, 'kept');
create index by_text on drafts.notes (text);
create view said as select text from drafts.notes;
create macro doubled(n) as 2 * n;
comment on view said is 'What was said';
comment on column drafts.notes.text is 'The words';
"""


@pytest.fixture
def loose(tmp_path):
    """A file with a user's objects of every kind, and the room of a million deleted rows."""
    path = tmp_path / "warehouse.duckdb"
    file.create(path)
    with duckdb.connect(str(path)) as connection:
        connection.execute(OWN)
        connection.execute(
            "create table figures as select range, random() as x from range(1e6::int)"
        )
        connection.execute("checkpoint")
        assert not compaction.is_wasteful(connection)
        connection.execute("delete from figures where range % 100 > 0; checkpoint")
        assert compaction.is_wasteful(connection)
    return path


def test_the_room_is_given_back_and_nothing_is_lost(loose):
    before = loose.stat().st_size
    compaction.compact(loose)
    assert loose.stat().st_size < before / 2
    assert rows(loose, "select text, doubled(count(*)) from said, figures group by all") == [
        ("kept", 20_000)
    ]
    assert rows(loose, "select comment from duckdb_views() where view_name = 'said'") == [
        ("What was said",)
    ]
    with duckdb.connect(str(loose)) as connection:
        assert connection.execute("select nextval('tickets')").fetchall() == [(6,)]
        [(tags,)] = connection.execute(
            "select tags from duckdb_databases() where not internal"
        ).fetchall()
        assert tags["storage_version"].startswith(file.STORAGE_VERSION)
