"""The warehouse file: opening it, what it records about itself, and its kept releases."""

from cohortes import moved

moved.keep_importable(
    __name__,
    build="building.build",
    cache="building.cache",
    dbt_run="building.dbt_run",
    export="exporting.files",
    workbook="exporting.workbook",
    failures="building.failures",
    fingerprints="building.fingerprints",
    folder="building.folder",
    formats="querying.formats",
    lineage="lineage.tracing",
    models="lineage.models",
    plan="building.plan",
    postgres="publishing.transaction",
    rounding="exporting.rounding",
    query="querying.query",
    sql_sources="lineage.sql_sources",
    survey="building.survey",
)
