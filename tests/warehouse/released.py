"""A warehouse as cohortes 1.0 wrote it, with a kept release and an analyst's table and view.

The file is committed, so that it stays what that version wrote with the libraries of its day.
It was made in a checkout with its history by:

    PYTHONPATH=tests:benchmarks python -m warehouse.released
"""

import lzma
import os
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import first_release
from warehouse.country import Country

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
    os.environ["PYTHONPATH"] = str(first_release.extract(folder / "source"))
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
