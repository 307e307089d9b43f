"""The project describes itself, and the reference pages say the same."""

import pytest
import reference
import yaml
from support import ROOT, rows

MODELS = ROOT / "models"


@pytest.mark.parametrize("name", ["tables", "parameters", "settings", "commands"])
def test_a_reference_page_is_as_the_project_would_write_it(name):
    page = reference.DOCS / f"{name}.md"
    assert page.read_text(encoding="utf-8") == reference.pages()[page], "Run `make reference`."


def test_the_reference_has_every_table_of_a_warehouse(builtin_warehouse):
    listed = {table.name for table in (*reference.published_models(), *reference.own_tables())}
    built = rows(
        builtin_warehouse,
        "select concat(nullif(table_schema, 'main') || '.', table_name) "
        "from information_schema.tables where table_schema <> '_cohortes'",
    )
    assert {name for (name,) in built} == listed


def test_every_model_has_a_description():
    described = {
        model["name"]
        for path in MODELS.rglob("*.yml")
        for model in yaml.safe_load(path.read_bytes()).get("models", [])
        if model.get("description", "").strip()
    }
    ours = (path for path in MODELS.rglob("*") if not path.is_relative_to(MODELS / "custom"))
    assert {path.stem for path in ours if path.suffix in {".sql", ".py"}} - described == set()
