"""What each change makes stale, and what dbt is then asked to run. Nothing is built here."""

from dataclasses import replace

import pyarrow as pa
import pytest

from cohortes.building import fingerprints, plan
from cohortes.dataset import load_dataset

FAMILY = {
    "central",
    *("fertility_high", "fertility_low", "high", "low"),
    *("migration_high", "migration_low", "migration_zero"),
}
EDITIONS = {*FAMILY, "central_2026"}
NOT_THE_VIEWS = ["--exclude", "tag:bi,config.materialized:cohortes_view"]


@pytest.fixture(scope="module")
def tables():
    return load_dataset([]).tables


def of(tables):
    return fingerprints.of_tables(tables, code="code", files="files")


def edited(tables, name, edit):
    rows = edit(tables[name].to_pylist())
    return tables | {name: pa.Table.from_pylist(rows, tables[name].schema)}


def adding(tables, name, **row):
    return edited(tables, name, lambda rows: [*rows, (rows[0] if rows else {}) | row])


def selection(before, after, cached=None):
    work = plan.compare(of(before), of(after))
    inputs = plan.inputs_to_load(work, of(after), cached or of(before).inputs)
    return plan.selection(work, inputs, cache_is_complete=True)


def test_the_order_of_rows_changes_nothing(tables):
    reversed_tables = tables
    for name in tables:
        reversed_tables = edited(reversed_tables, name, lambda rows: rows[::-1])
    assert plan.compare(of(tables), of(reversed_tables)).up_to_date


def test_two_rows_that_trade_values_are_a_change(tables):
    def trade(rows):
        first, second, *rest = rows
        return [first | {"value": second["value"]}, second | {"value": first["value"]}, *rest]

    assert not plan.compare(of(tables), of(edited(tables, "births", trade))).up_to_date


@pytest.mark.parametrize(
    ("name", "row", "stale"),
    [
        ("hypotheses", {"scenario": "fertility_high"}, {"fertility_high", "high"}),
        ("hypotheses", {"scenario": "central"}, FAMILY),
        ("settings", {"scenario": "low"}, {"low"}),
        ("scenarios", {"scenario": "new", "based_on": "low"}, {"new"}),
        ("population", {"year": 2024}, {"observed", *EDITIONS}),
        ("population", {"year": 2025}, {"observed", "central_2026"}),
        ("population", {"year": 2027}, {"observed"}),
        ("deaths", {"year": 2023}, {"observed", *EDITIONS}),
        ("deaths", {"year": 2024}, {"observed", "central_2026"}),
        ("deaths", {"year": 2026}, {"observed"}),
        ("schedules", {"scenario": "low"}, {"low"}),
        ("regions", {"region": "99"}, {"observed", *EDITIONS}),
        ("model_life_tables", {"family": "cd_east"}, EDITIONS),
        ("origin_population", {"year": 2050}, EDITIONS),
        ("official_projections", {"year": 2050}, set()),
    ],
)
def test_a_row_reaches_only_what_may_use_it(tables, name, row, stale):
    work = plan.compare(of(tables), of(adding(tables, name, **row)))
    assert set(work.stale) == stale
    assert set(work.reusable) == {"observed", *EDITIONS} - stale
    assert work.changed_inputs == [name]


def test_the_cause_is_named(tables):
    work = plan.compare(of(tables), of(adding(tables, "hypotheses", scenario="fertility_high")))
    assert work.stale["high"] == ["hypotheses of fertility_high"]


def test_the_first_birthplace_reaches_back_to_every_scenario(tables):
    without = edited(
        tables, "population", lambda rows: [r for r in rows if r["birthplace"] == "all"]
    )
    later = adding(without, "population", year=2030, birthplace="foreign")
    assert plan.compare(of(without), of(later)).stale["central"] == ["level of detail"]


def test_the_first_row_of_a_series_that_was_estimated_reaches_back_too(tables):
    without = edited(tables, "emigration", lambda rows: [])
    later = edited(tables, "emigration", lambda rows: [rows[0] | {"year": 2030}])
    assert plan.compare(of(without), of(later)).stale["central"] == ["level of detail"]


def test_new_code_starts_over(tables):
    work = plan.compare(of(tables), replace(of(tables), code="newer"))
    assert work.start_over
    assert work.reusable == []
    assert plan.selection(work, [], cache_is_complete=True) == []


def test_regional_models_run_only_for_a_scenario_that_has_or_had_regions(tables):
    national = adding(tables, "scenarios", scenario="new", regional_horizon=None)
    regional = adding(tables, "scenarios", scenario="new", regional_horizon=2030)
    roots = ["--select", "input_scenarios+", "reusable_results+", *NOT_THE_VIEWS]
    without = [*roots, "tag:regional", "tag:regional+1,resource_type:test", "tag:simulated"]
    with_regions = [*roots, "tag:simulated"]
    assert selection(tables, national) == selection(national, tables) == without
    assert selection(tables, regional) == selection(regional, tables) == with_regions
    assert selection(regional, national) == with_regions


def test_the_simulation_runs_only_for_a_scenario_that_has_or_had_trajectories(tables):
    simulated = adding(tables, "settings", scenario="low", setting="trajectories", value="10")
    assert "tag:simulated" not in selection(tables, simulated)
    assert "tag:simulated" not in selection(simulated, tables)
    assert "tag:simulated" in selection(tables, adding(tables, "hypotheses", scenario="low"))


def test_a_projection_to_compare_with_reruns_no_scenario(tables):
    after = adding(tables, "official_projections", year=2050)
    assert selection(tables, after) == ["--select", "input_official_projections+", *NOT_THE_VIEWS]


def test_what_a_failed_build_left_in_the_cache_is_run_again(tables):
    cached = of(adding(tables, "deaths", year=2020)).inputs
    after = adding(tables, "official_projections", year=2050)
    assert selection(tables, after, cached) == [
        *("--select", "input_deaths+", "input_official_projections+", "reusable_results+"),
        *NOT_THE_VIEWS,
    ]


def test_the_quick_check_tells_builtin_figures_under_a_folder_from_none(tmp_path):
    (tmp_path / "births.csv").write_text("one")
    before = fingerprints.of_files([str(tmp_path)])
    assert fingerprints.of_files(["builtin", str(tmp_path)]) != before
    (tmp_path / "births.csv").write_text("two")
    assert fingerprints.of_files([str(tmp_path)]) != before
