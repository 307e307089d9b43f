"""Running the product from tests, as a user does."""

import os
import subprocess
import sys
from pathlib import Path

import duckdb

ROOT = Path(__file__).resolve().parents[1]
REAL_DATA = Path(os.environ.get("COHORTES_TEST_DATA", ROOT.parent / "shared" / "data")).resolve()
SERIES = "source,year,region,sex,birthplace,age_from,age_to,value"


def cohortes(*arguments, **options):
    command = [sys.executable, "-m", "cohortes", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False, **options)


def build(warehouse, *folders):
    layers = [argument for folder in folders for argument in ("--data", folder)]
    result = cohortes("build", "--warehouse", warehouse, *layers)
    assert result.returncode == 0, result.stdout + result.stderr
    return warehouse


def rows(warehouse, sql, *parameters):
    with duckdb.connect(str(warehouse), read_only=True) as connection:
        return connection.execute(sql, parameters).fetchall()


def value(warehouse, sql, *parameters):
    [(only,)] = rows(warehouse, sql, *parameters)
    return only


def records(warehouse, sql):
    with duckdb.connect(str(warehouse), read_only=True) as connection:
        return connection.sql(sql).to_arrow_table().to_pylist()


def path_of(warehouse, scenario, expression):
    """An expression on `indicators`, by year."""
    sql = f"select year, {expression} as x from indicators where scenario = ? and x is not null"
    return dict(rows(warehouse, sql + " order by year", scenario))
