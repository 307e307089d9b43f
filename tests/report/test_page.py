"""The built-in dataset's report, in a browser, against the tables."""

import duckdb
import numpy as np
import pytest
from support import path_of, rows, value

from cohortes.report import editions
from cohortes.report.language import Language
from cohortes.report.results import Results
from cohortes.report.selection import select

EDITIONS = ("central_2026", "central")


@pytest.fixture(scope="module")
def report(read, builtin_warehouse):
    return read(builtin_warehouse)


@pytest.fixture(scope="module")
def informe(read, builtin_warehouse):
    return read(builtin_warehouse, "es", width=360)


@pytest.fixture
def central(builtin_warehouse):
    def select_rows(columns, rest="", table="indicators"):
        sql = f"select {columns} from {table} where scenario = 'central_2026' {rest}"
        return rows(builtin_warehouse, sql)

    return select_rows


def test_it_opens_with_the_answer_and_says_that_the_detail_is_estimated(report, central):
    [(end, older)] = central("population / 1e6, share_65_plus", "and year = 2076")
    [(peak, migration, natural)] = central(
        "arg_max(year, population), sum(immigration - emigration) / 1e6, sum(deaths - births) / 1e6"
    )
    [(low, high)] = central(
        "lower_80 / 1e6, upper_80 / 1e6",
        "and year = 2076 and indicator = 'population'",
        "prediction_intervals",
    )
    assert report.text("h1") == f"Spain would have {end:.1f} million people in 2076"
    assert f"80% interval: {low:.1f} to {high:.1f} million" in report.text("#tile-population")
    assert report.text("#tile-peak .value").startswith(str(peak))
    assert report.text("#tile-older .value") == f"{older:.1f}%"
    assert f"deaths outnumber births by {natural:#.3g} million" in report.text(".lede")
    assert f"migration adds {migration:.1f} million" in report.text(".lede")
    assert "is estimated" in report.text("#basis")


def test_every_scenario_is_drawn_and_listed_as_the_table_has_it(report, builtin_warehouse):
    listed = {row[0].split()[0]: row[2] for row in report.table("scenario-table")}
    sql = "select scenario, map(list(year), list(population)) from indicators "
    paths = dict(rows(builtin_warehouse, sql + "where scenario != 'observed' group by all"))
    assert listed == {name: f"{path[max(path)]:,.0f}" for name, path in paths.items()}
    for name, path in paths.items():
        assert report.hovers("scenarios", name) == {y: f"{n:,.0f}" for y, n in path.items()}
        line = report.trace("scenarios", name)
        assert line["y"] == pytest.approx([path[year] / 1e6 for year in line["x"]])


def test_another_indicator_brings_its_own_fan(report, central):
    report.page.select_option("#scenarios-indicator", "births")
    bounds = central("year, lower_95, upper_95", "and indicator = 'births'", "prediction_intervals")
    assert report.hovers("scenarios", "95% interval") == {
        year: f"{low:,.0f} to {high:,.0f}" for year, low, high in bounds
    }
    report.page.select_option("#scenarios-indicator", "population")


@pytest.mark.parametrize(
    ("chart", "line", "column", "decimals"),
    [
        ("older", "Aged 80 and over", "share_80_plus", 1),
        ("dependency", "Old-age dependency", "old_dependency", 1),
        ("components", "Net migration", "net_migration", 0),
        ("natural", "Deaths", "deaths", 0),
        ("tfr", "Total fertility rate", "tfr", 2),
        ("e0", "Men's life expectancy", "e0_male", 1),
        ("e65", "Women's life expectancy at 65", "e65_female", 1),
        ("migrants", "Emigration", "emigration", 0),
        ("foreign_born", "Foreign-born", "share_foreign_born", 1),
    ],
)
def test_a_trend_shows_its_column(report, central, chart, line, column, decimals):
    shown = {year: text for year, text in report.hovers(chart, line).items() if year >= 2026}
    figures = central(f"year, {column}", f"and {column} is not null")
    # A hypothesis such as 84.65 lies halfway, and may be rounded either way.
    assert shown.keys() == dict(figures).keys()
    for year, figure in figures:
        assert shown[year] in {f"{figure + nudge:,.{decimals}f}" for nudge in (-1e-5, 1e-5)}


def test_a_fans_edge_is_smoother_than_the_quantiles_and_ends_on_them(report, central):
    upper = np.array(
        central(
            "upper_95 / 1e6", "and indicator = 'population' order by year", "prediction_intervals"
        )
    ).ravel()
    drawn = np.array(report.trace("scenarios", "95% interval")["y"])
    assert drawn[[0, -1]] == pytest.approx(upper[[0, -1]])
    assert abs((drawn - upper).mean()) < 0.002 * upper.mean()
    assert np.abs(np.diff(drawn, 2)).sum() < 0.6 * np.abs(np.diff(upper, 2)).sum()


def test_it_says_how_the_latest_edition_differs_from_the_one_before(report, builtin_warehouse):
    new, old = (path_of(builtin_warehouse, name, "population") for name in EDITIONS)
    gap = Language("en").people(abs(new[2074] - old[2074]), noun=True).replace("\xa0", " ")
    side = "more" if new[2074] > old[2074] else "fewer"
    assert f"In 2074 it has {gap} {side} than" in report.text(".lede")
    assert report.hovers("editions", "central")[2050] == f"{old[2050]:,.0f}"
    figure, difference = report.table("edition-table")[0][2].replace("\N{MINUS SIGN}", "-").split()
    assert (figure, difference) == (f"{new[2050]:,.0f}", f"{new[2050] - old[2050]:+,.0f}")


def test_the_causes_of_the_gap_between_editions_add_up_to_it(builtin_warehouse):
    with duckdb.connect(builtin_warehouse, read_only=True) as connection:
        results = Results(connection).given(lead=EDITIONS[0], base_year=2026)
        gap = editions.revision(results, select(results, [])).gap
    parts = gap["start"] + gap["births"] + gap["deaths"] + gap["migration"]
    assert parts == pytest.approx(gap["new"] - gap["old"], abs=0.01)


def test_each_publishers_latest_projection_is_drawn_and_the_others_on_request(report):
    def drawn():
        return {each.get("name") for each in report.traces("published")}

    assert {"ine_2026", "europop_2025", "un_2019"} <= drawn()
    assert "ine_2018" not in drawn()
    report.page.select_option("#published-editions", "all")
    assert "ine_2018" in drawn()


def test_past_projections_are_set_against_the_count(report, builtin_warehouse):
    sql = "select value from official_projections where source = 'published_ine_2018' and year = ?"
    projected = value(builtin_warehouse, sql, 2026)
    counted = path_of(builtin_warehouse, "observed", "population")[2026]
    assert report.hovers("past", "ine_2018")[2026] == f"{projected:,.0f}"
    assert report.hovers("past", "Observed")[2026] == f"{counted:,.0f}"
    [row] = [row for row in report.table("past-table") if row[0] == "ine_2018"]
    assert row[1:4] == [f"\N{MINUS SIGN}{100 - 100 * projected / counted:.2f}%", "8", "2026"]


def test_the_charts_by_age_show_the_life_table_and_the_calendars(report, central):
    qx = central(
        "1000 * qx", "and year = 2075 and sex = 'male' and age < 100 order by age", "life_tables"
    )
    assert report.trace("qx_male", "2075")["y"] == pytest.approx([q for (q,) in qx], abs=1e-4)
    calendar = central(
        "100 * calendar",
        "and (flow, sex, birthplace) = ('emigration', 'female', 'foreign') order by age_at_start",
        "migration_calendars",
    )
    shown = report.trace("calendar_emigration", "Foreign-born women")
    assert shown["y"] == pytest.approx([share for (share,) in calendar], abs=1e-3)
    assert shown["x"][0] == 0


def test_fertility_curves_add_up_to_the_total_fertility_rate(report, central):
    [(tfr,)] = central("tfr", "and year = 2075")
    assert sum(report.trace("curves", "2075")["y"]) / 1000 == pytest.approx(tfr, abs=1e-4)
    report.page.select_option("#curves-birthplace", "foreign")
    rates = central(
        "1000 * rate", "and year = 2075 and birthplace = 'foreign' order by age", "fertility_rates"
    )
    assert report.trace("curves", "2075")["y"] == pytest.approx([r for (r,) in rates], abs=1e-3)


def test_the_pyramid_follows_its_slider_and_overlay(report, builtin_warehouse):
    def thousands(condition):
        sql = f"select sum(population) / 1e3 from population where year = 2050 and {condition}"
        return [people for (people,) in rows(builtin_warehouse, f"{sql} group by age order by age")]

    report.slide("pyramid-year", 2050)
    report.page.select_option("#pyramid-overlay", label="low")
    assert "2050" in report.title("pyramid")
    assert report.trace("pyramid", "Foreign-born women")["x"] == pytest.approx(
        thousands("scenario = 'central_2026' and sex = 'female' and birthplace = 'foreign'"),
        abs=1e-3,
    )
    assert [-x for x in report.trace("pyramid", "low")["x"]] == pytest.approx(
        thousands("scenario = 'low' and sex = 'male'"), abs=1e-3
    )


def test_the_slider_steps_over_a_year_with_no_population_and_plays_to_the_end(report):
    report.slide("pyramid-year", 2022)
    report.page.press("#pyramid-year", "ArrowRight")
    assert "2024" in report.title("pyramid")
    report.slide("pyramid-year", 2074)
    report.page.click("#pyramid-year-play")
    report.page.wait_for_selector("#pyramid-year-play[aria-pressed=false]")
    assert "2076" in report.title("pyramid")


def test_the_map_and_its_table_follow_the_indicator_and_the_year(report, central):
    report.page.select_option("#region-indicator", "share_65_plus")
    report.slide("region-year", 2030)
    regions = central(
        "region, region_name, population, share_65_plus",
        "and year = 2030 order by share_65_plus desc",
        "regional_indicators",
    )
    shapes = report.traces("map")[0]
    assert dict(zip(shapes["locations"], shapes["z"], strict=True)) == pytest.approx(
        {region: share for region, _, _, share in regions}, abs=1e-4
    )
    assert report.table("region-table") == [
        [name, f"{people:,.0f}", f"{share:.1f}"] for _, name, people, share in regions
    ]
    report.page.click("#region-table thead th:nth-child(2) button")
    by_size = sorted(regions, key=lambda region: -region[2])
    assert [row[0] for row in report.table("region-table")] == [row[1] for row in by_size]


@pytest.mark.parametrize(("region", "name"), [("42", "Soria"), ("51", "Ceuta"), ("52", "Melilla")])
def test_a_click_on_the_map_shows_that_regions_pyramid_and_flows(report, central, region, name):
    report.slide("region-year", 2030)
    report.click_on_map(region)
    assert report.title("region-pyramid") == f"{name}: population in 2030"
    assert report.text("#region-table .selected th") == name

    [(people, immigration)] = central(
        "population, immigration", f"and year = 2030 and region = '{region}'", "regional_indicators"
    )
    bars = [each for each in report.traces("region-pyramid") if each.get("type") == "bar"]
    counts = [text.rsplit(": ")[-1].replace(",", "") for each in bars for text in each["hovertext"]]
    assert sum(map(int, counts)) == pytest.approx(people, abs=len(counts) / 2)

    arrivals = central(
        "round(sum(moves))",
        f"and year = 2030 and destination = '{region}' group by origin order by 1 desc",
        "internal_migration",
    )
    abroad, *provinces = report.trace("region-flows", "Arrivals")["x"]
    assert abroad == round(immigration)
    assert (max(provinces),) == arrivals[0]


def test_charts_are_saved_with_their_title_and_the_map_with_its_credit(report):
    assert report.count("figure") == report.count("figure:has(.main-svg) [data-save=png]")
    assert report.save("scenarios", "png").startswith(b"\x89PNG")
    picture = report.save("map", "svg").decode()
    assert report.title("map") in picture
    assert "CC BY 4.0" in picture
    assert "scenario “central_2026” · detail estimated" in picture


def test_yearly_hypotheses_are_outlined_and_all_sources_listed(report, central, builtin_warehouse):
    lines = central("count(*)", "group by parameter, sex, birthplace", "hypotheses")
    assert max(lines) == (50,)
    shown = report.count("#hypotheses-section > .scroll .point")
    assert shown == sum(min(count, 6) for (count,) in lines)
    assert "6 of 50 figures" in report.text("#hypotheses-section > .scroll")
    sql = "select count(distinct (series, source)) from data_quality where topic = 'misfit'"
    assert len(report.table("source-table")) == value(builtin_warehouse, sql)


def test_spanish_has_its_own_words_and_numbers(informe, central):
    [(people,)] = central("population", "and year = 2076")
    millions, whole = f"{people / 1e6:.1f}".replace(".", ","), f"{people:,.0f}".replace(",", ".")
    assert informe.text("h1") == f"España tendría {millions} millones de habitantes en 2076"
    assert informe.table("scenario-table")[0][2] == whole
    assert informe.hovers("scenarios", "central_2026")[2076] == whole
    assert "," in informe.text("#tfr .ytick >> nth=1") + informe.text("#tfr .ytick >> nth=2")
    assert "Nadie entra en el país" in informe.text("#scenario-table")


def test_every_section_is_in_sight_in_the_menu_of_a_laptop(informe):
    informe.page.set_viewport_size({"width": 1280, "height": 800})
    assert informe.page.evaluate("document.querySelector('nav').scrollWidth") <= 1280


def test_nothing_is_wider_than_a_phone_even_after_turning_it(informe):
    for width in (360, 740, 360):
        informe.page.set_viewport_size({"width": width, "height": 640})
        informe.page.wait_for_selector(f"#scenarios .main-svg[width='{width - 32}']")
        assert informe.page.evaluate("document.documentElement.scrollWidth") == width
