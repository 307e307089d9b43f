"""A warehouse as cohortes 1.0 wrote it, with a kept release and an analyst's table and view.

The file is committed, so that it stays what that version wrote with the libraries of its day.
It was made in a checkout with its history by:  PYTHONPATH=tests python -m warehouse.released
"""

import io
import lzma
import os
import subprocess
import tarfile
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
from support import ROOT
from warehouse.country import Country

COMMIT = "50e2f53"
PACKED = Path(__file__).with_name("released.duckdb.xz")


def country(folder):
    """Its dataset, with few years so that the file is small."""
    small = Country(folder)
    small.tables["scenarios"] = [
        ["base", "", 2021, 2023, 2022, ""],
        ["more", "base", "", "", "", ""],
    ]
    small.tables["hypotheses"] = [["more", "tfr", "all", "all", 2022, 2.0]]
    return small


def unpack(folder):
    small = country(folder)
    small.warehouse.write_bytes(lzma.decompress(PACKED.read_bytes()))
    return small


def _make(folder):
    source = subprocess.check_output(["git", "archive", COMMIT], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(source)) as archive:
        archive.extractall(folder / "source", filter="data")
    os.environ["PYTHONPATH"] = str(folder / "source" / "python")
    small = country(folder)
    small.build("--keep", "first")
    with duckdb.connect(str(small.warehouse)) as connection:
        connection.execute("""
            create table notes as select 'more' as scenario, 'A hopeful one' as note;
            create view noted as select note, year, tfr from notes join indicators using (scenario);
            create view moved as select sum(internal_in) as moves from regional_migration;
        """)
    PACKED.write_bytes(lzma.compress(small.warehouse.read_bytes()))


if __name__ == "__main__":
    with TemporaryDirectory(prefix="cohortes-") as temporary:
        _make(Path(temporary))
