"""Another country from an empty folder: Eurostat's regions, an office's own, and the UN's files."""

import math

import numpy as np
import pytest
from importers import formats

from cohortes.dataset import load_dataset
from cohortes.importers.importing import import_files
from cohortes.importers.options import Options
from cohortes.importers.readers import wpp
from cohortes.importers.shaping.life_tables import life_expectancy


def eurostat(**figures):
    rows = [f"T,{code}\t{earlier} \t{later} " for code, (earlier, later) in figures.items()]
    return "\n".join(["sex,geo\\TIME_PERIOD\t2022 \t2023 ", *rows, ""])


def regions(importer):
    return {row["region"]: (row["level"], row["parent"]) for row in importer.stored("regions")}


def test_nuts_levels_become_groups_and_regions(importer):
    """PT113 takes the place of PT112 in 2023, so in 2022 their group stands in for its regions."""
    text = eurostat(
        ES=(70, 70),
        PT=(9, 9),
        PT1=(9, 9),
        PT11=(5, 5),
        PT111=(2, 2),
        PT112=(3, ":"),
        PT113=(":", 3),
        PT15=(4, 4),
        PT150=(4, 4),
        PTZZZ=(0, 0),
    )
    found = importer.figures(text, "year", "region", name="demo_r_pjangrp3.tsv", region="pt")
    assert regions(importer) == {
        "PT": ("nation", ""),
        "PT11": ("group", "PT"),
        "PT15": ("group", "PT"),
        "PT111": ("region", "PT11"),
        "PT113": ("region", "PT11"),
        "PT150": ("region", "PT15"),
    }
    assert found == {
        (2022, "PT11"): 5,
        (2022, "PT150"): 4,
        (2023, "PT111"): 2,
        (2023, "PT113"): 3,
        (2023, "PT150"): 4,
    }


def test_regions_that_do_not_make_up_the_nation_are_not_adopted(importer):
    text = eurostat(EL=(90, 90), EL30=(40, 40), EL41=(5, 5))
    assert importer.figures(text, "region", name="demo_pjan.tsv", region="GR", year=2023) == {
        "GR": 90
    }
    whole = eurostat(EL=(90, 90), EL30=(40, 40), EL41=(50, 50))
    importer(whole, "demo_r_d2jan.tsv", region="GR")
    assert list(regions(importer)) == ["EL30", "EL41", "GR"]


def test_an_offices_own_codes(importer):
    rows = [
        "00 Riket,9",
        "01 Norr län,5",
        "0101 Aby,2",
        "0102 Beby,3",
        "02 Söder län,4",
        "0201 Ceby,4",
    ]
    importer("\n".join(["region,Döda 2023", *rows, ""]), region="Sweden")
    assert regions(importer)["0102"] == ("region", "01")
    assert importer.figures("region,Live births 2023\n0102 Beby,1\n", "region") == {"0102": 1}


def test_a_folder_has_one_nation(importer):
    text = eurostat(ES=(70, 70), PT=(9, 9))
    importer(text, "demo_pjan.tsv")
    assert "a new folder" in importer.refusal(text, "demo_pjan.tsv", region="PT")


def hazard(age):
    return 0.004 if age == 0 else 2e-4 + 2e-5 * math.exp(0.1 * age)


SURVIVORS = np.exp(-np.cumsum([0, *map(hazard, range(125))]))
LIVED = (SURVIVORS[:-1] + SURVIVORS[1:]) / 2
ABRIDGED = [(0, 1), (1, 4), *((age, 5) for age in range(5, 85, 5)), (85, 40)]


def functions(age, span):
    deaths, lived = SURVIVORS[age] - SURVIVORS[age + span], LIVED[age : age + span].sum()
    return {
        "mx": deaths / lived,
        "qx": deaths / SURVIVORS[age],
        "ex": LIVED[age:].sum() / SURVIVORS[age],
    }


@pytest.mark.parametrize(
    ("columns", "scale", "error"),
    [(["qx", "ex"], 1, 0.05), (["mx"], 1, 0.05), (["mx"], 100_000, 0.05), (["qx"], 1000, 0.2)],
)
def test_abridged_tables_become_the_single_ages_behind_them(importer, columns, scale, error):
    lines = [",".join(["year", "sex", "age", *columns])]
    for age, span in ABRIDGED:
        figures = (
            f"{functions(age, span)[name] * (1 if name == 'ex' else scale):.8f}" for name in columns
        )
        lines.append(",".join(["2020", "female", str(age), *figures]))
    rows = importer("\n".join([*lines, ""])).rows
    assert life_expectancy(rows) == pytest.approx(LIVED.sum(), abs=error)
    true_qx = 1 - SURVIVORS[21:86] / SURVIVORS[20:85]
    assert rows["qx"].to_pylist()[20:85] == pytest.approx(true_qx.tolist(), rel=0.03)


def test_death_rates_with_nobody_left_at_the_oldest_ages(importer):
    rates = (
        [f"{functions(age, 1)['mx']:.6f}" for age in range(105)]
        + ["0.000000", "6.000000"]
        + ["."] * 4
    )
    rows = [[2020, "110+" if age == 110 else age, own, own, own] for age, own in enumerate(rates)]
    text = formats.hmd_text(
        "Portugal, Death rates (period 1x1), ", "Year Age Female Male Total", rows
    )
    tables = importer(text, region="PT").rows
    assert life_expectancy(tables[: tables.num_rows // 2]) == pytest.approx(LIVED.sum(), abs=0.02)


WPP = "SortOrder,LocID,Notes,ISO3_code,ISO2_code,SDMX_code,LocTypeID,LocTypeName,"
WPP += "ParentID,Location,VarID,Variant,Time,"
PLACES = (
    "1,927,,,,,3,Subregion,909,Australia/New Zealand",
    '2,36,"1,2",AUS,AU,36,4,Country/Area,927,Australia',
    "3,554,,NZL,NZ,554,4,Country/Area,927,New Zealand",
)


def un_file(header, rows_of, variants=("Medium",), years=range(2022, 2026)):
    lines = [WPP + header]
    for place in PLACES:
        factor = 1 if "AUS" in place else 7
        lines += [
            f"{place},2,{variant},{year},{row}"
            for variant in variants
            for year in years
            for row in rows_of(year, factor)
        ]
    return "\n".join([*lines, ""])


def stocks(middle):
    def rows_of(year, factor):
        each = factor * (year - 2020) + 0.125
        ages = ("0-49,0,50", "50+,50,-1")
        return [f"{year}{middle},{own},{each:.3f},{each:.3f},{2 * each:.3f}" for own in ages]

    return un_file("MidPeriod,AgeGrp,AgeGrpStart,AgeGrpSpan,PopMale,PopFemale,PopTotal", rows_of)


def totals(importer, table):
    found = {}
    for row in importer.stored(table):
        found[int(row["year"])] = found.get(int(row["year"]), 0) + float(row["value"])
    return found


@pytest.mark.parametrize(
    ("name", "middle", "expected"),
    [
        (
            "WPP2024_Population1JanuaryByAge5GroupSex_Medium.csv",
            "",
            {2022: 8500, 2023: 12_500, 2024: 16_500},
        ),
        ("WPP2024_PopulationByAge5GroupSex_Medium.csv", ".5", {2023: 10_500, 2024: 14_500}),
        ("renamed.csv", ".5", {2023: 10_500, 2024: 14_500}),
    ],
)
def test_the_uns_stocks_in_thousands_on_either_day(importer, monkeypatch, name, middle, expected):
    monkeypatch.setattr(wpp, "_LARGE", 0)
    import_files([importer.file(stocks(middle), name)], importer.folder, Options(region="AUS"))
    assert totals(importer, "population") == expected
    assert list(totals(importer, "official_projections")) == [2024, 2025]


def test_the_uns_variants_are_kept_apart(importer):
    text = un_file("Births", lambda year, factor: [factor], ("High", "Low"), [2030])
    assert '--select "Variant=High"' in importer.refusal(text, "WPP2024_Other.csv", region="AUS")
    for variant in ("High", "Low"):
        importer(text, "WPP2024_Other.csv", region="AUS", select=(f"Variant={variant}",))
    assert [row["source"] for row in importer.stored("official_projections")] == [
        "un_wpp2024_high",
        "un_wpp2024_low",
    ]


def test_the_uns_files_are_a_whole_dataset(importer):
    def life_tables(year, factor):
        return [
            f"{sex},{age},{-1 if age == 85 else span},{own['mx']},{own['qx']},{own['ex']}"
            for sex in ("Male", "Female")
            for age, span in ABRIDGED
            for own in [functions(age, span)]
        ]

    files = {
        "Population1JanuaryByAge5GroupSex": stocks(""),
        "Demographic_Indicators": un_file(
            "Births,Deaths,NetMigrations", lambda *_: ["0.2,0.1,-0.05"]
        ),
        "Fertility_by_Age5": un_file(
            "AgeGrp,ASFR,PASFR", lambda *_: ["20-29,90.5,55", "30-39,70,45"]
        ),
        "Life_Table_Abridged": un_file("Sex,AgeGrpStart,AgeGrpSpan,mx,qx,ex", life_tables),
    }
    paths = [importer.file(text, f"WPP2024_{name}.csv") for name, text in files.items()]
    import_files(paths, importer.folder, Options(region="Australia"))
    (importer.folder / "scenarios.csv").write_text("scenario,base_year,horizon\nmine,2024,2040\n")
    tables = load_dataset([importer.folder]).tables
    assert tables["net_migration"]["value"].to_pylist() == [-50, -50]
    assert set(tables["fertility_rates"]["value"].to_pylist()) == {0.0905, 0.07}
    assert tables["life_tables"].num_rows == 2 * 2 * 86
