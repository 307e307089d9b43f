"""Datasets unlike the built-in one, made by editing its warehouse."""

import pytest
from support import REAL_DATA, cohortes, rows, value

from cohortes.report import page
from cohortes.warehouse.quoting import literal

MARKUP = '</script><b id="made">R&D\'s</b> {x} %{y}'


def rename(old, new):
    return [
        f"update {{table}} set scenario = {literal(new)} where scenario = '{old}'",
        f"update scenarios set based_on = {literal(new)} where based_on = '{old}'",
    ]


@pytest.fixture(scope="module")
def elsewhere(read, edited):
    """Another nation, with no map and no `central`, with backtests, and markup everywhere."""
    text = literal(MARKUP)
    return read(
        edited(
            "delete from {table} where scenario = 'central_2026'",
            "delete from accuracy",
            *rename("central", MARKUP),
            *rename("low", "2030"),
            "update scenarios set horizon = 2050 where scenario = 'high'",
            "delete from indicators where scenario = 'high' and year > 2050",
            "delete from population where scenario = 'high' and year > 2050",
            f"update scenarios set description = {text}",
            f"update regions set name = {text} where region in ('ES', '28')",
            "update regions set region = 'XX' where region = 'ES'",
            f"update hypotheses set source = {text}",
            f"update data_quality set message = {text}, source = {text}, severity = 'warning'",
            "insert into accuracy by name select scenario, 'population' as component, years_ahead, "
            "2024 + years_ahead as year, 100 + percent_error as projected, 100 as observed, "
            f"percent_error from (values ({text}, 1, 0.5), ({text}, 2, 1), ('high', 2, -4)) "
            "as errors (scenario, years_ahead, percent_error)",
        )
    )


def test_users_text_stays_text(elsewhere):
    assert elsewhere.count("#made") == 0
    for place in ("title", "h1", ".kicker", "#scenario-table small", "#hypotheses-section .basis"):
        assert MARKUP in elsewhere.text(place)
    for place in ("#warnings", "#source-table", "#region-table", "#accuracy-table", "#errors"):
        assert MARKUP in elsewhere.text(place)
    assert elsewhere.title("region-pyramid").startswith(MARKUP)
    assert MARKUP[:20] in elsewhere.text("#scenarios .infolayer")

    elsewhere.page.click("#region-table >> text=Toledo")
    assert MARKUP in elsewhere.text("#region-flows .yaxislayer-above")


def test_backtests_are_shown_with_their_signs_and_averaged_without(elsewhere):
    finding = elsewhere.text("#accuracy-section .finding")
    assert "2 years ahead, their total population was off by 2.50% on average" in finding
    assert "4.00% at worst" in finding
    assert sorted(each["y"] for each in elsewhere.traces("errors")) == [[-4], [0.5, 1]]
    [family] = elsewhere.traces("mean_errors")
    assert (family["x"], family["y"]) == ([1, 2], [0.5, 2.5])
    assert [row[:2] for row in elsewhere.table("accuracy-table")] == [
        [MARKUP, "+1.00%"],
        ["high", "\N{MINUS SIGN}4.00%"],
    ]


def test_without_a_map_the_table_chooses_the_region(elsewhere):
    assert elsewhere.count("#map") == 0
    assert len(elsewhere.table("region-table")) == 52
    elsewhere.page.click("#region-table >> text=Soria")
    assert elsewhere.title("region-flows") == "Soria: main migration flows in 2038"


def test_a_shorter_scenario_is_drawn_as_far_as_it_goes_and_is_not_in_the_range(elsewhere):
    assert max(elsewhere.hovers("scenarios", "high")) == 2050
    assert "The 7 scenarios end between" in elsewhere.text("#population-section .finding")
    elsewhere.page.select_option("#pyramid-overlay", label="high")
    assert "high" not in elsewhere.text("#pyramid .legend")
    elsewhere.slide("pyramid-year", 2050)
    assert "high" in elsewhere.text("#pyramid .legend")


def test_a_scenario_named_like_a_year_is_not_that_year(elsewhere):
    outlines = []
    for choice in ('{"scenario":"2030"}', '{"year":2030}'):
        elsewhere.page.select_option("#pyramid-overlay", choice)
        outlines.append(elsewhere.trace("pyramid", "2030")["x"])
    assert outlines[0] != outlines[1]


def test_one_national_scenario_with_no_birthplaces_or_intervals(read, edited):
    warehouse = edited(
        "delete from {table} where scenario not in ('observed', 'migration_zero')",
        "delete from population where birthplace = 'foreign'",
        "delete from fertility_rates where birthplace = 'foreign'",
        "update indicators set share_foreign_born = null",
        "delete from regions where level != 'nation'",
        "delete from hypotheses",
        "delete from accuracy",
        "delete from official_indicators",
        "update builds set uses_builtin_figures = false, data_folders = ['/srv/private/census']",
    )
    report = read(warehouse)
    assert "shrinks" in report.text(".lede")
    assert "never again as large" in report.text(".lede")
    assert "migration adds nobody" in report.text(".lede")
    assert "no interval" in report.text("#tile-population")
    assert "Data folders: census." in report.text("#basis")
    assert "/srv/private" not in report.path.read_text(encoding="utf-8")
    assert report.count("#regions-section, [href='#regions-section'], #foreign_born") == 0
    assert report.count("#accuracy-section, [href='#accuracy-section'], #published") == 0
    assert [each["name"] for each in report.traces("pyramid")][:2] == ["Men", "Women"]
    assert not report.page.is_visible("#curves-birthplace")


def test_many_scenarios_are_all_listed_and_the_extremes_drawn(edited, builtin_warehouse, tmp_path):
    copies = "select low.* replace ('copy_' || n as scenario{}) from {} as low, range(72) as r (n) "
    warehouse = edited(
        *(
            f"insert into {table} {copies.format(change, table)} where scenario = 'low'"
            for table, change in [
                ("scenarios", ""),
                ("settings", ""),
                ("population", ""),
                ("indicators", ", population * (1 + n / 100) as population"),
            ]
        )
    )
    few, many = tmp_path / "few.html", tmp_path / "many.html"
    page.write(builtin_warehouse, few, "en")
    result = cohortes("report", "--warehouse", warehouse, "--out", many)
    assert "12 of the 81 scenarios. Choose others with --scenario" in result.stdout
    assert many.stat().st_size < few.stat().st_size + 500_000
    html = many.read_text(encoding="utf-8")
    assert all(f">copy_{n} <" in html for n in range(72))
    assert "(“migration_zero”) and" in html
    assert '"copy_71":{"2024"' in html
    assert '"migration_zero":{"2024"' in html


def test_the_full_spanish_data_fit_in_8_megabytes_with_the_published_projections(
    read, spain_warehouse
):
    report = read(spain_warehouse)
    assert report.path.stat().st_size < 8_000_000
    assert "estimated" not in report.text("#basis")
    history = rows(
        spain_warehouse,
        "select year, population from indicators where scenario = 'observed' and population > 0",
    )
    assert report.hovers("scenarios", "Observed") == {y: f"{n:,.0f}" for y, n in history}
    ine = value(
        spain_warehouse,
        "select sum(value) from read_csv(?) where series = 'population' and year = 2074 "
        "and age_from = 0 and age_to is null",
        str(REAL_DATA / "official" / "ine_2024.csv"),
    )
    assert report.hovers("published", "ine_2024")[2074] == f"{ine:,.0f}"
