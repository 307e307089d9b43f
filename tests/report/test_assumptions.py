"""What the page says that a scenario rests on, read from its source without a browser."""

import html
import re

import pytest

from cohortes.dataset.schema import COMPONENTS, PARAMETERS, SETTINGS
from cohortes.report import page
from cohortes.report.language import Language

LEAD = "scenario = 'central_2026'"


@pytest.fixture
def source(edited, tmp_path):
    """The page of an edited warehouse, less the charting library."""

    def write(*statements, language="en"):
        page.write(edited(*statements), tmp_path / "report.html", language)
        text = (tmp_path / "report.html").read_text(encoding="utf-8")
        return html.unescape(re.sub(r"<script>.*?</script>", "", text, count=1, flags=re.DOTALL))

    return write


def methods(text):
    leading = re.search(r'<dl class="methods">(.*?)</dl>', text, flags=re.DOTALL)[1]
    return dict(re.findall(r"<dt>(.*?)</dt><dd>(.*?)</dd>", leading))


def test_everything_that_a_scenario_can_state_has_words():
    texts = Language("es").texts
    stated = {name for name, row in PARAMETERS.items() if row["kind"] != "uncertainty"}
    assert stated <= texts["parameters"].keys()
    assert COMPONENTS.keys() == texts["components"].keys()
    said = " ".join(texts["methods"].values())
    for setting in ("fertility_method", "mortality_method", "immigration_method"):
        assert all(f"({choice})" in said for choice in SETTINGS[setting]["choices"].split())


def test_the_method_shown_is_the_one_used_not_the_one_asked_for(source):
    text = source(
        f"update mortality_parameters set method = 'log_linear' where {LEAD} and sex = 'male'",
        f"delete from hypotheses where {LEAD} and parameter in ('tfr', 'mean_age_childbearing')",
    )
    assert re.match(r"Women: .*standard.* Men: .*\(log_linear\)", methods(text)["Mortality"])
    assert methods(text)["Fertility"].endswith("with no trend (constant).")
    assert "mortality_method = model_table" not in text


def test_schedules_and_regional_hypotheses_are_listed(source):
    text = source(
        "insert into schedules by name select 'central_2026' as scenario, scenario as defined_in, "
        "* from (values ('qx', 2026), ('qx', 2050), ('naturalisation_rate', 2026), "
        "('emigration_rate', 2026)) as given (component, year)",
        f"update hypotheses set region = '42' where {LEAD} and parameter = 'tfr'",
    )
    assert methods(text)["Mortality"].startswith("Given by age")
    assert "(bottom_up)" in methods(text)["Regions"]
    assert "By age, for 2026\N{EN DASH}2050" in text
    assert re.findall(r'id="calendar_(\w+)"', text) == ["immigration"]
    assert "Everyone · Soria" in text
    assert "Foreigners are" in text
    assert "Foreign-born" not in text[text.index("<body>") : text.index("</main>")]


def test_an_implausible_scenario_says_so_in_its_opening(source):
    note = "insert into data_quality by name select 'warning' as severity, 'plausibility' as topic"
    text = source(
        f"{note}, 'central_2026' as scenario, 'Far too many.' as message",
        f"{note}, 'low' as scenario, 'Far too few.' as message",
    )
    opening, rest = text.split("</header>")
    assert "Far too many." in opening
    assert "Far too few." not in opening
    assert "Far too few." in rest


def test_another_country_with_only_a_net_has_no_gross_flows_and_nothing_of_spain(source):
    text = source(
        "update regions set region = 'JPN', name = 'Japan' where level = 'nation'",
        "update scenarios set description = null, regional_horizon = null",
        "update hypotheses set source = null",
        "update builds set uses_builtin_figures = false",
        "delete from data_quality",
        language="es",
    )
    assert "<h1>Japón tendría" in text
    assert 'id="net_migration"' in text
    assert 'id="migrants"' not in text
    assert re.findall(r"\bINE\b|Espa[ñn]|Spain|Spanish|[Pp]rovinc", text) == []


def test_a_warehouse_without_the_newer_tables_and_columns_is_reported_on(source):
    text = source(
        "delete from _cohortes.tables where name in ('schedules', 'migration_calendars')",
        "drop table schedules",
        "drop table migration_calendars",
        "alter table hypotheses drop column region",
        "alter table mortality_parameters drop column age_pattern",
        "alter table mortality_parameters drop column own_weight",
    )
    assert "scaled alike at all ages" in methods(text)["Mortality"]
    assert 'id="calendar_' not in text
