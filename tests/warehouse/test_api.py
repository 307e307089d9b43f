"""`import cohortes`, as a notebook uses it."""

import shutil
import subprocess
import sys
from importlib import import_module

import duckdb
import nbclient
import nbformat
import pytest
from support import ROOT, value
from support import cohortes as command

import cohortes


@pytest.fixture
def warehouse(builtin_warehouse):
    return cohortes.open(builtin_warehouse)


def test_a_query_takes_parameters_and_gives_a_dataframe(warehouse):
    by_position = warehouse.query("from indicators where year = ? order by scenario", [2050])
    by_name = warehouse.query("from indicators where year = $y order by scenario", {"y": 2050})
    assert by_position.equals(by_name)
    assert "central" in set(by_position.scenario)
    assert "bi.population" in set(warehouse.tables().name)
    assert not warehouse.analysis("ageing_peak").empty


def test_a_table_is_filtered_by_its_columns_and_comes_in_order(warehouse):
    years = warehouse.table("indicators", scenario="central").year.to_numpy()[[26, 6]]
    people = warehouse.table("Population", scenario="CENTRAL", year=years)
    assert list(people.year.unique()) == [2030, 2050]
    assert list(people.age[:3]) == [0, 1, 2]
    total = "select population from indicators where scenario = 'central' and year = 2050"
    assert people[people.year == 2050].population.sum() == pytest.approx(
        value(warehouse.path, total)
    )
    assert warehouse.table("bi.years", year=[]).empty


def test_the_factor_that_solve_finds_reaches_the_target_in_what_if(warehouse):
    factor = warehouse.solve(vary="immigration", indicator="population", year=2050, value=60e6)
    assert isinstance(factor, float)
    people = warehouse.what_if(immigration=factor)
    assert people[people.year == 2050].population.sum() == pytest.approx(60e6, rel=1e-5)
    indicators = warehouse.what_if(immigration=factor, indicators=True).set_index("year")
    assert indicators.population[2050] == pytest.approx(60e6, rel=1e-5)


@pytest.mark.parametrize("level", ["nation", "group", "region"])
def test_figures_show_the_warehouses_numbers(warehouse, level):
    name, code = warehouse.table("regions", level=level).loc[0, ["name", "region"]]
    [*bands, observed, line] = warehouse.chart("population", "central", region=code).data
    assert (observed.name, line.name) == ("observed", "central")
    if level == "nation":
        assert [band.name for band in bands] == ["95% interval", "80% interval"]

    pyramid = warehouse.pyramid(year=2030, region=code)
    assert name in pyramid.layout.title.text
    men, women = (sum(trace.x) for trace in pyramid.data if trace.type == "bar")
    assert women - men == pytest.approx(line.y[line.x.index(2030)])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda w: w.table("populaton"), "Did you mean 'population'"),
        (lambda w: w.table("population", scenaro="low"), "Did you mean 'scenario'"),
        (lambda w: w.table("population", scenario="centrl"), "Did you mean 'central'"),
        (lambda w: w.table("population", scenario="x' or true --"), "There is no scenario"),
        (lambda w: w.query("drop table indicators"), "only reads"),
        (lambda w: w.what_if("nowhere"), "nowhere"),
        (lambda w: w.pyramid(year=1800), "Its years run from"),
        (lambda w: w.pyramid(region="Atlantis"), "There is no region"),
        (lambda w: w.chart("tfrr"), "Did you mean 'tfr'"),
        (lambda w: w.export("out", format="xls"), "Did you mean 'xlsx'"),
        (lambda w: cohortes.open(w.path.with_name("none.duckdb")), "There is no warehouse"),
    ],
)
def test_mistakes_are_explained(warehouse, call, message):
    with pytest.raises(cohortes.UserError, match=message):
        call(warehouse)


def test_an_error_is_the_command_lines(tmp_path):
    (tmp_path / "hypotheses.csv").write_text("scenario,parameter,year,value\nlow,tfr,2050,many\n")
    file = tmp_path / "w.duckdb"
    with pytest.raises(cohortes.UserError) as refusal:
        cohortes.build(data=tmp_path, warehouse=file)
    assert command("build", "--data", tmp_path, "--warehouse", file).stderr == (
        f"Error: {refusal.value}\n"
    )


def test_a_new_build_shows_while_the_notebook_holds_the_old_file(warehouse_copy, small_warehouse):
    warehouse = cohortes.open(warehouse_copy)
    with duckdb.connect(str(warehouse_copy), read_only=True):
        shutil.copy(small_warehouse, warehouse_copy.with_name("new")).replace(warehouse_copy)
        assert "base" in set(warehouse.table("scenarios").scenario)


def test_a_build_reports_its_progress_or_else_warns(toy):
    script = (
        "import sys, cohortes\n"
        "class Counter(cohortes.Listener):\n"
        "    def progressed(self, done, total, name): print(done, total)\n"
        "cohortes.build(sys.argv[1], sys.argv[2], progress=Counter())\n"
        "built = cohortes.build(sys.argv[1], sys.argv[2], progress=False)\n"
        "print(built.table('scenarios').shape[1])"
    )
    toy.describe("second")
    arguments = [sys.executable, "-c", script, toy.data, toy.warehouse]
    result = subprocess.run(arguments, env=toy.environment, capture_output=True, text=True)
    *steps, columns = result.stdout.splitlines()
    assert (steps[-1], columns) == (f"{len(steps)} {len(steps)}", "4")
    assert "DataWarning: Doubt 6" in result.stderr


def test_the_command_line_loads_no_heavy_library_to_start():
    script = "import sys, cohortes.cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert {"dbt", "duckdb", "numpy", "pandas", "plotly", "pyarrow"}.isdisjoint(loaded)


def test_modules_can_be_imported_from_where_the_first_release_had_them():
    released = (
        "build cache catalog dbt_run export failures file fingerprints folder formats lineage "
        "models names plan postgres public query quoting records releases rounding sql_sources "
        "summary survey workbook"
    )
    for name in released.split():
        assert import_module(f"cohortes.warehouse.{name}").__doc__
    assert import_module("cohortes.warehouse.query") is import_module("cohortes.querying.query")


def test_the_example_notebook_runs(builtin_warehouse, tmp_path):
    shutil.copy(builtin_warehouse, tmp_path / "cohortes.duckdb")
    notebook = nbformat.read(ROOT / "examples" / "notebook.ipynb", as_version=4)
    resources = {"metadata": {"path": str(tmp_path)}}
    nbclient.NotebookClient(notebook, kernel_name="python3", resources=resources).execute()
    shown = [
        kind
        for cell in notebook.cells
        for each in cell.get("outputs", [])
        for kind in each.get("data", [])
    ]
    assert shown.count("application/vnd.plotly.v1+json") == 3
