"""Estimate the two built-in families of life tables, and write their parameters as a macro.

python scripts/estimate_standard.py DATA/spain/model_life_tables.csv DATA/world

In both, the logit of the death rate is a broken line in age, and at each knot a parabola in life
expectancy. From 80 on it is therefore Kannisto's law.

- `model` comes from the model life tables, all families alike. They run to a life expectancy of
  100, so they say how each age falls as it grows.
- `countries` comes from a folder of datasets by age group. It is what populations have really been
  like, so small ones lean on it.
"""

import sys
from pathlib import Path

import duckdb
import numpy as np

from cohortes.engine.axes import SEXES

KNOTS = (0, 1, 10, 20, 40, 60, 80, 100)
CENTRE, SCALE = 80, 10
TARGET = Path(__file__).parents[1] / "macros" / "demography" / "standard_parameters.sql"
MACRO = """\
{{#
    Written by scripts/estimate_standard.py, from the UN's extended Coale-Demeny model life tables
    (`model`) and from countries of its World Population Prospects 2024 (`countries`).
    At each knot, the logit of the death rate is a + b z + c z^2, for z = (e0 - {centre}) / {scale}.
#}}
{{% macro standard_parameters() -%}}
    select *, {centre} as centre, {scale} as scale
    from (
        values
{rows}
    ) as parameters (family, sex, knot, a, b, c)
{{%- endmacro %}}
"""

MODEL_RATES = """
    select sex, age, e0, qx / (1 - qx * (1 - ax)) as rate from read_csv($path) where age < 100
"""
# The population is in groups of five years, so those aged 0 and 1 to 4 are taken as equal parts.
COUNTRY_RATES = """
    with people as (from read_csv($path || '/*/population.csv')),
    deaths as (from read_csv($path || '/*/deaths.csv') where age_to < 100)
    select
        deaths.sex, (deaths.age_from + deaths.age_to) / 2 as age, any_value(e0.value) as e0,
        any_value(deaths.value) / (avg(people.value) * (deaths.age_to - deaths.age_from + 1) / 5)
            as rate
    from deaths
    join read_csv($path || '/*/life_expectancy.csv') as e0 using (region, year, sex)
    join people on (people.region, people.sex) = (deaths.region, deaths.sex)
        and people.year - deaths.year in (0, 1)
        and deaths.age_from between people.age_from and people.age_to
    where e0.value >= 45
    group by deaths.region, deaths.year, deaths.sex, deaths.age_from, deaths.age_to
    having min(people.value) >= 1000
"""


def estimate(rates: str, path: str, sex: str) -> tuple[np.ndarray, float]:
    """The three coefficients at each knot, and the root mean square error of the logits."""
    sql = f"select age, e0, rate from ({rates}) where sex = $sex and rate > 0 and rate < 1"
    found = duckdb.execute(sql, {"path": path, "sex": sex}).fetchall()
    age, e0, rate = np.array(found, dtype=float).T
    hats = np.transpose([np.interp(age, KNOTS, unit) for unit in np.eye(len(KNOTS))])
    powers = np.vander((e0 - CENTRE) / SCALE, 3, increasing=True)
    design = (hats[:, :, None] * powers[:, None, :]).reshape(len(age), -1)
    logits = np.log(rate / (1 - rate))
    coefficients, *_ = np.linalg.lstsq(design, logits)
    return coefficients.reshape(-1, 3), float(np.std(design @ coefficients - logits))


def main(model_tables: str, countries: str) -> None:
    sources = {"model": (MODEL_RATES, model_tables), "countries": (COUNTRY_RATES, countries)}
    rows = []
    for family, source in sources.items():
        for sex in SEXES:
            coefficients, error = estimate(*source, sex)
            print(f"{family}, {sex}: the logits are met to {error:.2f}")
            rows += [
                f"        ('{family}', '{sex}', {knot}, {a:.3f}, {b:.3f}, {c:.3f})"
                for knot, (a, b, c) in zip(KNOTS, coefficients, strict=True)
            ]
    macro = MACRO.format(centre=CENTRE, scale=SCALE, rows=",\n".join(rows))
    TARGET.write_text(macro, encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
