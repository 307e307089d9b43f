"""Results that are too large to hold, which only hundreds of regions give, made small."""

import duckdb
import numpy as np
import pyarrow as pa

from cohortes.modelling import tables


def test_profiles_come_back_whole_from_a_stream_that_duckdb_pulls(monkeypatch):
    monkeypatch.setattr(tables, "_BATCH_ROWS", 4)
    monkeypatch.setattr(tables, "_AHEAD_BYTES", 1)
    axes = {"origin": list("abcde"), "destination": list("xyz")}
    profiles = np.random.default_rng(0).random((5, 3, 7))
    wanted = profiles[..., 0] > 0.2
    schema = pa.schema({**dict.fromkeys(axes, pa.string()), "moves": pa.list_(pa.float64())})
    made = []

    def parts():
        for part in tables.profile_rows(axes, "moves", profiles, wanted):
            made.append(len(part))
            yield part

    with duckdb.connect() as connection:
        connection.register("streamed", tables.stream(schema, parts()))
        assert made == [4]
        connection.execute("create table written as from streamed")
        found = tables.profiles_to_array(
            connection.table("written"), axes | {"age": range(7)}, "moves"
        )
    np.testing.assert_array_equal(found, profiles * wanted[..., None])
