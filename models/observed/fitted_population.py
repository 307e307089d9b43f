from cohortes.modelling.fitting import fit_series


def model(dbt, session):
    return fit_series(
        "population",
        source_rows=dbt.ref("source_rows"),
        areas=dbt.ref("areas"),
        stocks=None,
        stored=session.sql(f"from {dbt.this}") if dbt.is_incremental else None,
        life_tables=dbt.ref("published_life_tables"),
    )
