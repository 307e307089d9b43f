"""Folders over one another and over the built-in dataset; `init` and `check`."""

import subprocess
import sys

import pyarrow.compute as pc
import pytest
from support import SERIES, cohortes

from cohortes.dataset import DatasetError, dataset_files, load_dataset
from cohortes.dataset.schema import seed_rows
from cohortes.dataset.template import write_template
from cohortes.errors import UserError
from cohortes.project import SEEDS_DIR

SCENARIOS = "scenario,based_on,base_year,horizon,regional_horizon,description"
HYPOTHESES = "scenario,parameter,sex,birthplace,year,value"


@pytest.fixture(scope="module")
def builtin():
    return load_dataset([])


def rows(dataset, table, **labels):
    found = dataset.tables[table].to_pylist()
    return [row for row in found if labels.items() <= row.items()]


def national_spain(layer):
    stocks = [f"mine,2024,ES,all,{birthplace},0,,900" for birthplace in ("native", "foreign")]
    layer.write("population", SERIES, *stocks)
    for name in ("births", "deaths", "immigration", "emigration"):
        layer.write(name, SERIES, "mine,2022,ES,all,all,0,,10")


def test_the_builtin_dataset_is_the_seeds(builtin):
    assert builtin.uses_builtin_figures
    assert builtin.warnings == []
    for seed in SEEDS_DIR.glob("input_*.csv"):
        table = builtin.tables[seed.stem.removeprefix("input_")]
        assert ",".join(table.column_names) == seed.read_text(encoding="utf-8").splitlines()[0]
        assert table.num_rows == len(seed_rows(seed.stem))
    assert load_dataset(["builtin"]) == load_dataset([SEEDS_DIR]) == builtin


def test_a_later_folder_replaces_a_source_and_year_and_adds_the_rest(utopia, layer):
    layer.write("population", SERIES, "census,2020,UT,all,all,0,,7", "census,2021,UT,all,all,0,,8")
    dataset = layer.load(utopia.path)
    assert [row["value"] for row in rows(dataset, "population", source="census")] == [7, 8]
    assert len(rows(dataset, "population", source="register")) == 2


def test_another_nation_gets_nothing_builtin(clean_utopia):
    assert not clean_utopia.uses_builtin_figures
    assert clean_utopia.tables["scenarios"]["scenario"].to_pylist() == ["child", "main"]
    assert clean_utopia.tables["life_expectancy"].num_rows == 0


def test_own_figures_displace_the_builtin_ones_unless_asked_for(layer, builtin):
    layer.write("births", SERIES, "mine,2022,ES,all,all,0,,10")
    assert "--data builtin" in str(layer.refusal())
    dataset = layer.load("builtin")
    assert dataset.uses_builtin_figures
    assert dataset.tables["births"].num_rows == builtin.tables["births"].num_rows + 1


def test_national_figures_make_the_builtin_central_national(layer):
    national_spain(layer)
    dataset = layer.load()
    assert not dataset.uses_builtin_figures
    assert rows(dataset, "scenarios", scenario="central")[0]["regional_horizon"] is None
    assert "for the nation only" in dataset.warnings[0]


def test_a_builtin_scenario_that_cannot_run_says_how_to_replace_it(layer):
    national_spain(layer)
    layer.write("population", SERIES, "mine,2024,ES,all,all,0,,900")
    assert "define it in your own scenarios.csv" in str(layer.refusal())
    layer.write("scenarios", SCENARIOS, "central,,2024,2050,,")
    assert rows(layer.load(), "hypotheses", scenario="central") == []


def test_a_redefined_scenario_loses_its_hypotheses_and_settings_with_a_warning(layer):
    layer.write("scenarios", SCENARIOS, "Central,,2024,2050,,")
    dataset = layer.load()
    assert rows(dataset, "scenarios", scenario="central")[0]["horizon"] == 2050
    assert rows(dataset, "settings", scenario="central") == []
    assert "gives it no hypotheses" in dataset.warnings[0]


def test_rows_for_a_scenario_underneath_amend_it(layer, builtin):
    layer.write("hypotheses", HYPOTHESES, "central,tfr,,,2050,2", "central,net_migration,,,2050,0")
    layer.write("settings", "scenario,setting,value", "central,smoothing_nodes,none")
    dataset = layer.load()
    central = {"scenario": "central"}
    assert [row["value"] for row in rows(dataset, "hypotheses", **central, parameter="tfr")] == [2]
    assert rows(dataset, "hypotheses", **central, parameter="emigration") == []
    kept = {**central, "parameter": "immigration"}
    assert rows(dataset, "hypotheses", **kept) == rows(builtin, "hypotheses", **kept)
    assert rows(dataset, "settings", setting="smoothing_nodes")[0]["value"] is None
    assert dataset.tables["settings"].num_rows == builtin.tables["settings"].num_rows


def test_spanish_regions_get_their_zeros_and_constants_back(layer, builtin):
    lines = [
        f'{row["region"].lstrip("0")},"{row["name"]}",{row["level"]},{row["parent"].lower()}'
        for row in seed_rows("input_regions")
    ]
    layer.write("regions", "region,name,level,parent", *lines)
    assert layer.load().tables["regions"] == builtin.tables["regions"]


def test_scenario_names_are_free_text(utopia):
    utopia.add("scenarios", "=1+1,main", "x'; drop table y,main")
    assert {"=1+1", "x'; drop table y"} < set(utopia.load().tables["scenarios"][0].to_pylist())


def test_files_that_are_not_read_are_mentioned(utopia):
    utopia.write("setings", "scenario,setting,value")
    assert "Did you mean settings.csv?" in utopia.load().warnings[0]
    utopia.write("input_births", SERIES)
    assert "births.csv holds the same table" in str(utopia.refusal())


def test_a_folder_must_exist_and_hold_something(layer):
    assert "holds no table" in str(layer.refusal())
    with pytest.raises(DatasetError, match="cannot be opened as a folder"):
        load_dataset([layer.path / "absent"])


def test_listing_the_files_is_complete_and_light(utopia):
    assert {utopia.file("births"), SEEDS_DIR / "input_scenarios.csv"} < set(
        dataset_files([utopia.path])
    )
    code = "import sys, cohortes.dataset as d; d.dataset_files([]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {"pyarrow", "duckdb", "numpy"}.isdisjoint(loaded)


def test_init_then_two_rows_make_a_scenario(layer):
    assert cohortes("init", layer.path).returncode == 0
    layer.add("scenarios", "more_births,central,,,,TFR of 1.6 by 2050")
    layer.add("hypotheses", "more_births,tfr,all,all,2050,1.6")
    [row] = rows(layer.load(), "hypotheses", scenario="more_births")
    assert (row["value"], row["operation"], row["assumed"]) == (1.6, "set", False)
    checked = cohortes("check", "--data", layer.path)
    assert "built-in summary figures" in checked.stdout
    assert "The dataset is valid" in checked.stdout


def test_init_with_figures_stands_alone_and_overwrites_nothing(layer, builtin):
    write_template(layer.path, with_figures=True)
    assert layer.load() == builtin
    with pytest.raises(UserError, match="already has"):
        write_template(layer.path, with_figures=False)


def test_check_fails_without_a_traceback(utopia):
    utopia.add("births", "x,2019,UT,all,all,0,,-1")
    result = cohortes("check", "--data", utopia.path)
    assert result.returncode == 1
    assert "births.csv, row 4: value -1 is negative" in result.stderr
    assert "Traceback" not in result.stderr


def test_the_real_datasets_are_valid(real_data, layer):
    write_template(layer.path, with_figures=False)
    dataset = layer.load(*(real_data / name for name in ("spain", "spain-2025-update", "official")))
    assert (dataset.uses_builtin_figures, dataset.warnings) == (False, [])
    assert pc.max(dataset.tables["population"]["year"]).as_py() == 2025
    assert load_dataset([real_data / "headline"]).uses_builtin_figures
