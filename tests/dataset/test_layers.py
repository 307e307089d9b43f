"""Folders over one another and over the built-in dataset; `init` and `check`."""

import re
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


def names(dataset):
    return set(dataset.tables["scenarios"]["scenario"].to_pylist())


def national_spain(layer, years=(2024,), birthplaces=("native", "foreign")):
    stocks = [f"mine,{year},ES,all,{born},0,,900" for year in years for born in birthplaces]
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


@pytest.mark.parametrize("copied", [False, True], ids=["underneath", "copied by init"])
def test_a_builtin_scenario_that_the_data_do_not_reach_is_left_out(layer, builtin, copied):
    if copied:
        write_template(layer.path, with_figures=False)
    national_spain(layer)
    dataset = layer.load()
    assert names(dataset) == names(builtin) - {"central_2026"}
    assert rows(dataset, "hypotheses", scenario="central_2026") == []
    [note] = dataset.notes
    assert "'central_2026' is left out: it starts on 1 January 2026" in note


@pytest.mark.parametrize(
    ("table", "lines"),
    [
        ("scenarios", [SCENARIOS, "mine,central_2026,,,,"]),
        ("hypotheses", [HYPOTHESES, "central_2026,tfr,all,all,2050,1.5"]),
    ],
)
def test_one_that_the_user_builds_on_or_edits_is_refused_instead(layer, table, lines):
    national_spain(layer)
    layer.write(table, *lines)
    assert "'central_2026' has no population in its base year" in str(layer.refusal())


def test_a_new_builtin_scenario_never_stops_a_dataset_that_built_without_it(layer, builtin):
    national_spain(layer, years=(2024, 2026), birthplaces=("all",))
    layer.write("scenarios", SCENARIOS, "central,,2024,2050,,")
    dataset = layer.load()
    assert names(dataset) == names(builtin) - {"central_2026"}
    assert any("'central_2026' is left out" in warning for warning in dataset.warnings)


def test_a_users_scenario_on_a_builtin_one_that_cannot_run_says_how_to_replace_it(layer):
    national_spain(layer, birthplaces=("all",))
    layer.write("scenarios", SCENARIOS, "mine,central,,,,")
    assert "define it in your own scenarios.csv" in str(layer.refusal())
    layer.write("scenarios", SCENARIOS, "central,,2024,2050,,")
    assert rows(layer.load(), "hypotheses", scenario="central") == []


def test_a_users_scenario_may_have_the_name_of_a_builtin_one(layer):
    layer.write("scenarios", SCENARIOS, "central_2026,central,2026,2076,,")
    dataset = layer.load()
    assert rows(dataset, "hypotheses", scenario="central_2026") == []
    assert not any("redefines" in warning for warning in dataset.warnings)


def test_a_table_laid_over_the_builtin_figures_outranks_them(layer, builtin):
    layer.write("births", SERIES, "mine,2024,ES,all,all,0,,318000")
    [own] = rows(layer.load("builtin"), "sources", source="mine")
    assert own["rank"] > max(0, *builtin.tables["sources"]["rank"].to_pylist())
    layer.write("sources", "source,rank", "mine,-5")
    assert rows(layer.load("builtin"), "sources", source="mine") == [{"source": "mine", "rank": -5}]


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
    assert rows(dataset, "settings", **central, setting="smoothing_nodes")[0]["value"] is None
    assert dataset.tables["settings"].num_rows == builtin.tables["settings"].num_rows


def test_a_regions_hypothesis_leaves_the_nations_in_place(layer, builtin):
    layer.write("hypotheses", f"{HYPOTHESES},region", "central,tfr,,,2035,2,28")
    assert layer.load().tables["hypotheses"].num_rows == builtin.tables["hypotheses"].num_rows + 1


def test_schedules_follow_their_scenario_through_the_layers(utopia, layer):
    header = "scenario,component,year,sex,birthplace,age_from,age_to,value,region"
    utopia.write("schedules", header, "MAIN,immigration,2025,all,all,0,,10,UT")
    assert [row["scenario"] for row in rows(utopia.load(), "schedules")] == ["main"]
    layer.write("scenarios", SCENARIOS, "main,,2020,2030,,")
    assert rows(layer.load(utopia.path), "schedules") == []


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


def test_init_and_check_show_nothing_of_spain_for_another_country(utopia, layer, tmp_path):
    new = cohortes("init", tmp_path / "new", "--nation", "UT", "--name", "Utopia, North")
    regions = (tmp_path / "new" / "regions.csv").read_text(encoding="utf-8")
    assert regions.splitlines()[1] == 'UT,"Utopia, North",nation,'
    empty = cohortes("check", "--data", tmp_path / "new")
    assert "the series population is missing" in empty.stderr
    over = cohortes("init", layer.path, "--data", utopia.path)
    assert layer.load(utopia.path).tables == utopia.load().tables
    for result in (new, empty, over):
        assert not re.search(r"Spa[in]|\bES\b|INE|central|built-?in", result.stdout + result.stderr)


def test_copies_of_the_builtin_scenarios_over_another_country_are_pointed_out(layer):
    write_template(layer.path, with_figures=True)
    for path in layer.path.iterdir():
        text = re.sub(r"\bES\b", "XX", path.read_text(encoding="utf-8"))
        path.write_text(text, encoding="utf-8")
    assert sum("about another country" in warning for warning in layer.load().warnings) == 2


def test_check_fails_without_a_traceback(utopia):
    utopia.add("births", "x,2019,UT,all,all,0,,-1")
    result = cohortes("check", "--data", utopia.path)
    assert result.returncode == 1
    assert "births.csv, row 4: value -1 is negative" in result.stderr
    assert "Traceback" not in result.stderr


def test_the_real_datasets_are_valid(real_data, layer):
    write_template(layer.path, with_figures=False)
    folders = ("spain", "spain-2025-update", "spain-2026-update", "official")
    dataset = layer.load(*(real_data / name for name in folders))
    assert (dataset.uses_builtin_figures, dataset.warnings, dataset.notes) == (False, [], [])
    assert pc.max(dataset.tables["population"]["year"]).as_py() == 2026
    assert load_dataset([real_data / "headline"]).uses_builtin_figures
