from cohortes.modelling.fitting import fit_series


def model(dbt, session):
    return fit_series(
        "deaths",
        source_rows=dbt.ref("source_rows"),
        areas=dbt.ref("areas"),
        stocks=dbt.ref("stocks"),
        stored=session.sql(f"from {dbt.this}") if dbt.is_incremental else None,
    )
