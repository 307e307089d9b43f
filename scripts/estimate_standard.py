"""Estimate the built-in standard of mortality from model life tables, and write it as a macro.

    python scripts/estimate_standard.py FOLDER/model_life_tables.csv

The logit of the death rate is a broken line in age, and at each knot a parabola in life expectancy.
From the last knot but one it is therefore Kannisto's law. All families count alike.
"""

import sys
from pathlib import Path

import duckdb
import numpy as np

from cohortes.engine.axes import SEXES, Array

KNOTS = (0, 1, 10, 20, 40, 60, 80, 100)
CENTRE, SCALE = 80, 10
TARGET = Path(__file__).parents[1] / "macros" / "demography" / "standard_parameters.sql"
MACRO = """\
{{#
    Written by scripts/estimate_standard.py from the UN's extended Coale-Demeny model life tables.
    At each knot, the logit of the death rate is a + b z + c z^2, for z = (e0 - {centre}) / {scale}.
#}}
{{% macro standard_parameters() -%}}
    select *, {centre} as centre, {scale} as scale
    from (
        values
{rows}
    ) as parameters (sex, knot, a, b, c)
{{%- endmacro %}}
"""


def estimate(tables: Path, sex: str) -> tuple[Array, float]:
    """The three coefficients at each knot, and the root mean square error of the logits."""
    found = duckdb.execute(
        """select age, e0::double as e0, qx / (1 - qx * (1 - ax)) as rate
        from read_csv(?) where sex = ? and age < 100 and qx > 0""",
        [str(tables), sex],
    ).fetchnumpy()
    age, e0, rate = (np.asarray(found[name], dtype=float) for name in ("age", "e0", "rate"))
    hats = np.transpose([np.interp(age, KNOTS, unit) for unit in np.eye(len(KNOTS))])
    powers = np.vander((e0 - CENTRE) / SCALE, 3, increasing=True)
    design = (hats[:, :, None] * powers[:, None, :]).reshape(len(age), -1)
    logits = np.log(rate / (1 - rate))
    coefficients, *_ = np.linalg.lstsq(design, logits)
    return coefficients.reshape(-1, 3), float(np.std(design @ coefficients - logits))


def main(tables: Path) -> None:
    rows = []
    for sex in SEXES:
        coefficients, error = estimate(tables, sex)
        print(f"{sex}: the logits are met to {error:.2f}")
        rows += [
            f"        ('{sex}', {knot}, {a:.3f}, {b:.3f}, {c:.3f})"
            for knot, (a, b, c) in zip(KNOTS, coefficients, strict=True)
        ]
    TARGET.write_text(
        MACRO.format(centre=CENTRE, scale=SCALE, rows=",\n".join(rows)), encoding="utf-8"
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
