"""From downloads to a projection."""

import csv

import pytest
from importers.ine_site import Site
from importers.server import PREPARING
from support import build, cohortes, path_of, value

from cohortes.importers.fetching.listing import DEFAULT_LIST


def test_the_fetched_tables_project_as_the_full_data_do(
    server, tmp_path, real_data, spain_warehouse
):
    served = Site(real_data, spain_warehouse).tables()
    with DEFAULT_LIST.open(encoding="utf-8") as file:
        listed = list(csv.DictReader(file))
    with (tmp_path / "tables.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, listed[0])
        writer.writeheader()
        for row in listed:
            delays = [PREPARING] * (row["name"] == "ine_6506")
            writer.writerow(row | {"urls": server.url(*delays, served[row["name"]])})

    folder = tmp_path / "spain"
    result = cohortes("fetch", "--into", folder, "--tables", tmp_path / "tables.csv")
    assert result.returncode == 0, result.stdout + result.stderr
    assert "did not arrive" not in result.stdout
    (folder / "settings.csv").write_text("scenario,setting,value\ncentral,trajectories,0\n")
    warehouse = build(tmp_path / "fetched.duckdb", folder)

    expected = path_of(spain_warehouse, "central", "population")
    assert path_of(warehouse, "central", "population") == pytest.approx(expected, rel=0.003)
    emigrants = "select sum(emigration) from migration where scenario = 'observed' and year = 2022"
    assert value(warehouse, emigrants + " and birthplace = 'native'") == pytest.approx(
        113_379, rel=0.01
    )
    tfr = "select sum(rate) from fertility_rates where scenario = 'observed' and year = 2023"
    foreign, native = (
        value(warehouse, f"{tfr} and birthplace = ?", own) for own in ("foreign", "native")
    )
    assert foreign > 1.1 * native
