"""A user's own models in models/custom, and dbt's contract with every materialization."""

import duckdb
import pytest
from support import rows, value
from warehouse.checks import assert_refused

LAST_RUN = "select list_sort(map_keys(model_seconds)) from builds order by build desc limit 1"
PEOPLE = "select year, population from {{ ref('indicators') }} where scenario = 'mine'"


def test_they_are_published_and_an_edit_rebuilds_only_what_depends_on_it(toy):
    toy.write("models/custom/people.sql", PEOPLE)
    toy.write(
        "models/custom/total.sql",
        "{{ config(materialized='view') }} select sum(population) as n from {{ ref('people') }}",
    )
    toy.write(
        "models/custom/history.sql",
        """
        {{ config(materialized='incremental', on_schema_change='fail') }}
        select max(population) as population from ("""
        + PEOPLE
        + ")",
    )
    assert "Changed in models/custom" in toy.must_build().stdout
    assert value(toy.warehouse, LAST_RUN) == ["history", "people", "total"]
    assert value(toy.warehouse, "from total") == 1000

    toy.write("models/custom/people.sql", f"-- A comment.\n{PEOPLE}")
    toy.must_build()
    assert value(toy.warehouse, LAST_RUN) == ["people", "total"]

    toy.describe("second")
    toy.must_build()
    assert value(toy.warehouse, "from total") == 1200
    assert rows(toy.warehouse, "from history order by all") == [(500,), (600,)]

    toy.write(
        "models/custom/history.sql",
        "{{ config(materialized='incremental', on_schema_change='fail') }} select 1 as other",
    )
    assert_refused(toy.build(), "One of your models", "out of sync")

    for name in ("history", "total"):
        (toy.project / f"models/custom/{name}.sql").unlink()
    toy.must_build()
    names = {name for (name,) in rows(toy.warehouse, "show tables")}
    assert names & {"people", "history", "total"} == {"people"}
    (toy.project / "models/custom/people.sql").unlink()
    toy.must_build()
    assert ("people",) not in rows(toy.warehouse, "show tables")


@pytest.mark.parametrize(
    ("name", "sql", "message"),
    [
        ("notes", PEOPLE, "would replace what the warehouse holds already: notes"),
        ("partial", "from {{ ref('runs') }}", "only the scenarios of the last run"),
    ],
)
def test_one_that_would_lose_or_lack_rows_is_refused(toy, name, sql, message):
    with duckdb.connect(str(toy.warehouse)) as connection:
        connection.execute("create table notes as select 42 as answer")
    toy.write(f"models/custom/{name}.sql", sql)
    assert_refused(toy.build(), message)
    assert value(toy.warehouse, "from notes") == 42


def test_our_materializations_run_hooks_and_headers(toy):
    for kind in ("table", "view", "incremental"):
        toy.write(
            f"models/custom/a_{kind}.sql",
            f"""
            {{{{ config(
                materialized='cohortes_{kind}',
                pre_hook="create table before_{kind} as select 1",
                sql_header="create macro header_{kind}() as 2;",
                post_hook="create table after_{kind} as from {{{{ this }}}}"
            ) }}}}
            select *, header_{kind}() from before_{kind}
            """,
        )
    toy.must_build()
    assert rows(toy.warehouse, "from after_table, after_view, after_incremental") == [(1, 2) * 3]
