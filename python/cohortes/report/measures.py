"""The indicators that the report shows, each with its unit. The texts name both."""

UNITS = {
    "population": "people",
    "births": "people_a_year",
    "deaths": "people_a_year",
    "immigration": "people_a_year",
    "emigration": "people_a_year",
    "net_migration": "people_a_year",
    "natural_growth": "people_a_year",
    "total_growth": "people_a_year",
    "tfr": "children",
    "mean_age_childbearing": "years",
    "e0_female": "years",
    "e0_male": "years",
    "e65_female": "years",
    "e65_male": "years",
    "median_age": "years",
    "share_65_plus": "percent",
    "share_80_plus": "percent",
    "share_foreign_born": "percent",
    "ageing_index": "per_100_young",
    "young_dependency": "per_100_working",
    "old_dependency": "per_100_working",
    "total_dependency": "per_100_working",
}

GROSS_FLOWS = {"immigration", "emigration"}

REGIONAL_UNITS = {
    "change": "percent_change",
    "natural_growth_rate": "per_1000",
    "migratory_growth_rate": "per_1000",
} | {
    name: UNITS[name]
    for name in (
        "median_age",
        "share_65_plus",
        "old_dependency",
        "share_foreign_born",
        "tfr",
        "e0_female",
        "e0_male",
        "population",
    )
}

# Decimals by unit, where that is not one.
DECIMALS = {"people": 0, "people_a_year": 0, "children": 2}
