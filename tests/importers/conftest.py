import csv

import pytest
from importers.server import serving

from cohortes.errors import UserError
from cohortes.importers.importing import import_files
from cohortes.importers.options import Options


class Importer:
    """Imports made-up files into one folder."""

    def __init__(self, scratch):
        self.scratch, self.folder = scratch, scratch / "data"

    def file(self, contents, name="100.csv"):
        path = self.scratch / name
        path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())
        return path

    def __call__(self, contents, name="100.csv", **options):
        [imported], _ = import_files([self.file(contents, name)], self.folder, Options(**options))
        return imported

    def figures(self, contents, *columns, name="100.csv", **options):
        """The values, by the labels in these columns."""
        rows = self(contents, name, **options).rows.to_pylist()
        keys = [tuple(row[c] for c in columns) if columns[1:] else row[columns[0]] for row in rows]
        assert len(set(keys)) == len(rows)
        return {key: row["value"] for key, row in zip(keys, rows, strict=True)}

    def refusal(self, contents, name="100.csv", **options):
        before = self.snapshot()
        with pytest.raises(UserError) as caught:
            self(contents, name, **options)
        assert self.snapshot() == before
        return str(caught.value)

    def stored(self, table):
        with (self.folder / f"{table}.csv").open(encoding="utf-8") as file:
            return list(csv.DictReader(file))

    def snapshot(self):
        return {
            path: (path.read_bytes(), path.stat().st_mtime_ns) for path in self.folder.glob("*")
        }


@pytest.fixture
def importer(tmp_path):
    return Importer(tmp_path)


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with serving() as running:
        yield running
