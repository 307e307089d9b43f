"""Two scenarios that only the validation needs, as a layer over the full Spanish data.

`ine_window` is `central_2026` with the built-in migration window, whatever the data's own says.
`ine_components` is driven by the rates and flows that INE published as results of its 2024
edition, so that what is left of its error is the recurrence's.
"""

from pathlib import Path

import duckdb

from cohortes.project import SEEDS_DIR

TABLES = {
    "scenarios": """
        from (values ('ine_window', 'central_2026', 2036), ('ine_components', 'central', null))
            as written (scenario, based_on, regional_horizon)""",
    "settings": """
        select 'ine_window' as scenario, setting, value from builtin_settings
        where scenario = 'central_2026' and setting = 'migration_years'""",
    "hypotheses": """
        select 'ine_components' as scenario, series as parameter, sex, birthplace, year, value
        from ine where series in ('tfr', 'mean_age_childbearing')""",
    "schedules": """
        select 'ine_components' as scenario, series as component, * exclude (source, series)
        from ine where series in ('qx', 'immigration', 'emigration')""",
}


def write_layer(folder: Path, official: Path) -> Path:
    folder.mkdir(exist_ok=True)
    with duckdb.connect() as connection:
        connection.read_csv(str(official / "ine_2024.csv")).create_view("ine")
        connection.read_csv(str(SEEDS_DIR / "input_settings.csv")).create_view("builtin_settings")
        for name, sql in TABLES.items():
            connection.sql(sql).write_csv(str(folder / f"{name}.csv"))
    return folder
