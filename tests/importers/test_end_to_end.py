from support import build, cohortes, value


def test_one_download_runs_on_top_of_the_builtin_figures(importer):
    """The built-in deaths are of 2023, so those of 2022 can only come from the download."""
    table = "Defunciones por sexo\n;2022\nTotal;500.000\nHombres;260.000\nMujeres;240.000\n"
    assert cohortes("import", importer.file(table), "--into", importer.folder).returncode == 0
    (importer.folder / "settings.csv").write_text("scenario,setting,value\ncentral,trajectories,0")
    warehouse = build(importer.scratch / "own.duckdb", "builtin", importer.folder)
    deaths = "select sum(deaths) from deaths where scenario = 'observed' and year = 2022"
    assert round(value(warehouse, deaths)) == 500_000
