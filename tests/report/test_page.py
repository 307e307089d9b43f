"""The built-in dataset's report, in a browser, against the tables."""

import pytest
from support import rows, value


@pytest.fixture(scope="module")
def report(read, builtin_warehouse):
    return read(builtin_warehouse)


@pytest.fixture(scope="module")
def informe(read, builtin_warehouse):
    return read(builtin_warehouse, "es", width=360)


@pytest.fixture
def central(builtin_warehouse):
    def select(columns, rest="", table="indicators"):
        sql = f"select {columns} from {table} where scenario = 'central' {rest}"
        return rows(builtin_warehouse, sql)

    return select


def test_it_opens_with_the_answer_and_says_that_the_detail_is_estimated(report, central):
    [(end, older)] = central("population / 1e6, share_65_plus", "and year = 2074")
    [(peak, migration, natural)] = central(
        "arg_max(year, population), sum(immigration - emigration) / 1e6, sum(deaths - births) / 1e6"
    )
    [(low, high)] = central(
        "lower_80 / 1e6, upper_80 / 1e6",
        "and year = 2074 and indicator = 'population'",
        "prediction_intervals",
    )
    assert report.text("h1") == f"Spain would have {end:.1f} million people in 2074"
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
    assert listed == {name: f"{path[2074]:,.0f}" for name, path in paths.items()}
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
    shown = {year: text for year, text in report.hovers(chart, line).items() if year >= 2024}
    figures = central(f"year, {column}", f"and {column} is not null")
    assert shown == {year: f"{figure:,.{decimals}f}" for year, figure in figures}


def test_fertility_curves_add_up_to_the_total_fertility_rate(report, central):
    [(tfr,)] = central("tfr", "and year = 2073")
    assert sum(report.trace("curves", "2073")["y"]) / 1000 == pytest.approx(tfr, abs=1e-4)
    report.page.select_option("#curves-birthplace", "foreign")
    rates = central(
        "1000 * rate", "and year = 2073 and birthplace = 'foreign' order by age", "fertility_rates"
    )
    assert report.trace("curves", "2073")["y"] == pytest.approx([r for (r,) in rates], abs=1e-3)


def test_the_pyramid_follows_its_slider_and_overlay(report, builtin_warehouse):
    def thousands(condition):
        sql = f"select sum(population) / 1e3 from population where year = 2050 and {condition}"
        return [people for (people,) in rows(builtin_warehouse, f"{sql} group by age order by age")]

    report.slide("pyramid-year", 2050)
    report.page.select_option("#pyramid-overlay", label="low")
    assert "2050" in report.title("pyramid")
    assert report.trace("pyramid", "Foreign-born women")["x"] == pytest.approx(
        thousands("scenario = 'central' and sex = 'female' and birthplace = 'foreign'"), abs=1e-3
    )
    assert [-x for x in report.trace("pyramid", "low")["x"]] == pytest.approx(
        thousands("scenario = 'low' and sex = 'male'"), abs=1e-3
    )


def test_the_slider_steps_over_a_year_with_no_population_and_plays_to_the_end(report):
    report.slide("pyramid-year", 2022)
    report.page.press("#pyramid-year", "ArrowRight")
    assert "2024" in report.title("pyramid")
    report.slide("pyramid-year", 2072)
    report.page.click("#pyramid-year-play")
    report.page.wait_for_selector("#pyramid-year-play[aria-pressed=false]")
    assert "2074" in report.title("pyramid")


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
    assert "scenario “central” · detail estimated" in picture


def test_hypotheses_and_sources_are_all_there(report, central, builtin_warehouse):
    assert report.count("#hypotheses-section > .scroll .point") == len(
        central("*", "", "hypotheses")
    )
    sql = "select count(distinct (series, source)) from data_quality where topic = 'misfit'"
    assert len(report.table("source-table")) == value(builtin_warehouse, sql)


def test_spanish_has_its_own_words_and_numbers(informe, central):
    [(people,)] = central("population", "and year = 2074")
    millions, whole = f"{people / 1e6:.1f}".replace(".", ","), f"{people:,.0f}".replace(",", ".")
    assert informe.text("h1") == f"España tendría {millions} millones de habitantes en 2074"
    assert informe.table("scenario-table")[0][2] == whole
    assert informe.hovers("scenarios", "central")[2074] == whole
    assert "," in informe.text("#tfr .ytick >> nth=1") + informe.text("#tfr .ytick >> nth=2")
    assert "Nadie entra en el país" in informe.text("#scenario-table")


def test_nothing_is_wider_than_a_phone_even_after_turning_it(informe):
    for width in (360, 740, 360):
        informe.page.set_viewport_size({"width": width, "height": 640})
        informe.page.wait_for_selector(f"#scenarios .main-svg[width='{width - 32}']")
        assert informe.page.evaluate("document.documentElement.scrollWidth") == width
