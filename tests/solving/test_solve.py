"""`cohortes solve` on the built-in data."""

import duckdb
import pytest
from support import cohortes, value
from warehouse.checks import assert_refused

from cohortes import solving
from cohortes.errors import UserError


@pytest.fixture
def connection(builtin_warehouse):
    with duckdb.connect(str(builtin_warehouse), read_only=True) as opened:
        yield opened


def run_solve(warehouse, target, *more):
    names = ("--vary", "--indicator", "--year", "--value")
    options = [part for pair in zip(names, target.split(), strict=True) for part in pair]
    return cohortes("solve", "--warehouse", warehouse, *options, *more)


def test_it_tells_the_factor_in_people(builtin_warehouse, connection):
    target = {"vary": "immigration", "indicator": "population", "year": 2050, "value": 60e6}
    solution = solving.solve(connection, **target)
    people = "select sum(population) from what_if(immigration := ?) where year = 2050"
    assert value(builtin_warehouse, people, solution.factor) == pytest.approx(60e6, abs=0.1)

    yearly = "select avg(immigration) from indicators where scenario = 'central' and year < 2050"
    immigrants = round(solution.factor * value(builtin_warehouse, yearly))
    printed = run_solve(builtin_warehouse, "Immigration POPULATION 2050 60e6").stdout
    assert f"a factor of {solution.factor:.6g} on the number of immigrants" in printed
    [row] = [line for line in printed.splitlines() if "Immigrants a year, 2024-2049" in line]
    assert f"{immigrants:,}" in row
    assert "not a plausible future" not in printed


def test_an_absurd_answer_is_called_one(connection):
    solution = solving.solve(connection, vary="fertility", indicator="tfr", year=2050, value=10)
    assert "not a plausible future: tfr would be" in solving.explain(solution)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"value": 1e6}, "the nearest is 0, which gives"),
        ({"vary": "mortality", "value": 1e6}, "No factor on mortality can reach"),
        ({"indicator": "e0_male"}, "makes no difference to e0_male"),
        ({"start_year": 2060}, "from 2060 on makes no difference"),
        ({"indicator": "births", "year": 2074}, "from 2024 to 2073"),
        ({"indicator": "old_dependancy"}, "Did you mean 'old_dependency'"),
        ({"vary": "births"}, "Choose from: fertility"),
        ({"scenario": "centre"}, "^There is no projected scenario 'centre'"),
        ({"value": float("nan")}, "must be a number"),
    ],
)
def test_it_says_when_there_is_no_answer(connection, changes, message):
    target = {"vary": "immigration", "indicator": "population", "year": 2050, "value": 60e6}
    with pytest.raises(UserError, match=message):
        solving.solve(connection, **target | changes)


def test_writing_replaces_no_file_and_no_scenario(builtin_warehouse, tmp_path):
    target = "immigration population 2030 55e6"
    assert_refused(run_solve(builtin_warehouse, target, "--write", tmp_path / "Low"), "--name")
    (tmp_path / "scenarios.csv").write_text("mine")
    assert_refused(run_solve(builtin_warehouse, target, "--write", tmp_path), "not empty")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
