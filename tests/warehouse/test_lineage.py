import pytest
from support import cohortes
from warehouse.checks import assert_refused

from cohortes.lineage import models, sql_sources
from cohortes.lineage.models import Model
from cohortes.lineage.tracing import sources_by_column
from cohortes.warehouse import file

TABLES = {"t": {"a": "int", "b": "int", "c": "int[]"}, "u": {"a": "int", "d": "int"}}


@pytest.mark.parametrize(
    ("sql", "expected"),
    [
        ("with t as (select a + 1 as x from work.main.t where b > 0) select * from t", "t.a"),
        ("select a as x from main.t union all select d from main.u", "t.a u.d"),
        (
            "select a as y, b as x from main.t union all by name select d as x, a as y from main.u",
            "t.b u.d",
        ),
        ("select a from main.t union all by name select d as x from main.u", "u.d"),
        ("select list_transform(c, lambda d: d + b) as x from main.t, main.u", "t.b t.c"),
        ("select x from main.t, unnest(c) as items (x)", "t.c"),
        (
            "select x from (select unnest([{x: a, y: c}, {x: b, y: c}], recursive := true) "
            "from main.t)",
            "t.a t.b",
        ),
        (
            "with w as (select a, b, c from main.t) select x from w unpivot (x for k in (a, b))",
            "t.a t.b",
        ),
        ("select (select max(d) from main.u) as x from main.t", "u.d"),
        (
            "with recursive r as (select a as x from main.t "
            "union all select x + d from r, main.u where x < 9) select x from r",
            "t.a u.d",
        ),
    ],
)
def test_values_are_followed_through_sql(sql, expected):
    assert sorted(map(".".join, sql_sources.sources(sql, TABLES)["x"])) == expected.split()


def test_a_python_column_comes_from_what_it_declares_or_else_from_every_ref():
    project = {name: Model("seed", "", columns, [], {}) for name, columns in TABLES.items()}
    project["m"] = Model("python", "", {"x": "int", "y": "int"}, ["t", "u"], {"x": ["t.b"]})
    assert sources_by_column(project, "m") == {"x": [("t", "b")], "y": [("t", "*"), ("u", "*")]}


def test_every_sql_column_of_the_project_is_traced_to_columns_that_exist(builtin_warehouse):
    with file.open_results(builtin_warehouse) as connection:
        project = models.load(connection)
    for name, model in project.items():
        for column, sources in sources_by_column(project, name).items():
            for table, source in sources:
                assert table in model.refs, (name, column, table)
                is_python_fallback = model.kind == "python" and source == "*"
                assert is_python_fallback or source in project[table].columns, (
                    name,
                    column,
                    source,
                )


def test_the_tfr_is_traced_across_the_python_models(warehouse_copy):
    output = cohortes("lineage", "indicators.tfr", "--warehouse", warehouse_copy).stdout
    path, _, inputs = output.partition("Inputs of indicators.tfr:")
    assert path.startswith("indicators\n  tfr <- fertility_rates.rate")
    assert "national_projection (Python)" in path
    assert "fitted_births (Python)" in path
    assert all(f"input_{name}:" in inputs for name in ("births", "fertility_rates", "hypotheses"))


def test_a_narrow_column_has_a_narrow_answer_and_a_mistake_a_suggestion(builtin_warehouse):
    command = ["lineage", "--inputs", "--warehouse", builtin_warehouse]
    assert cohortes(*command, "regions.parent_name").stdout.splitlines()[1:] == [
        "  input_regions: name"
    ]
    assert_refused(cohortes(*command, "indicators.tfrr"), "Did you mean 'tfr'?")
    assert_refused(cohortes(*command, "tfr"), "TABLE.COLUMN")
