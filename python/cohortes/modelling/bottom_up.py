"""The nation after the regional horizon, where it has been the sum of its regions until then."""

import pyarrow as pa
from duckdb import DuckDBPyRelation

from cohortes.modelling.national import CELLS, Inputs, joined, project_from
from cohortes.modelling.regional import rows_of
from cohortes.modelling.tables import to_array


def project_on(inputs: Inputs, summed_regions: DuckDBPyRelation) -> pa.Table:
    parts: list[pa.Table] = []
    for run in inputs.runs:
        if run["regional_horizon"] < run["horizon"]:
            last_year = summed_regions.filter(f"year = {run['regional_horizon'] - 1}")
            stock = to_array(rows_of(last_year, run, "scenario"), CELLS, "population_end")
            skipped = run["regional_horizon"] - run["base_year"]
            parts += project_from(stock[None], inputs, [run], skipped)
    return joined(parts)
