"""Countries that have only net migration, against the UN's projection from the same hypotheses."""

import pytest
from support import build, rows, value

OURS = (
    "select sum(population) from population where scenario = 'un_medium' and year = ? and age >= ?"
)
THEIRS = """select sum(value) from official_projections
    where is_finest and sex != 'all' and year = ? and age_from >= ?"""


# One is old and gains migrants; the other is young and loses them.
@pytest.mark.parametrize("country", ["JPN", "MEX"])
def test_a_country_builds_unedited_and_lands_near_the_un(real_data, tmp_path, country):
    layers = [real_data / layer / country for layer in ("world", "world-un")]
    if not all(folder.is_dir() for folder in layers):
        pytest.skip(f"no {country} in {real_data / 'world'}")
    warehouse = build(tmp_path / "country.duckdb", *layers)

    # Twice the targets for the median country.
    for year, age, tolerance in [(2050, 0, 0.01), (2074, 0, 0.03), (2074, 90, 0.2)]:
        theirs = value(warehouse, THEIRS, year, age)
        assert value(warehouse, OURS, year, age) == pytest.approx(theirs, rel=tolerance)
    nets = "select value, fitted from input_series where series = 'net_migration'"
    published, fitted = zip(*rows(warehouse, nets), strict=True)
    assert fitted == pytest.approx(published, abs=1e-3)
    noted = "select count(*) from data_quality where series = 'emigration' and topic = 'fallback'"
    assert value(warehouse, noted) == len(published)
