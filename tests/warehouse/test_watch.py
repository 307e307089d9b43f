"""How a watch behaves. test_incremental.py holds its results to those of a fresh build."""

from support import value
from warehouse.watcher import watching

MINE = "select distinct description from indicators where scenario = 'mine'"


def test_it_tells_what_changed_and_outlives_mistakes(toy):
    with watching(*toy.arguments, env=toy.environment) as next_build:
        assert "Nothing has changed" in next_build()

        toy.describe("second")
        printed = " ".join(next_build().split())
        assert "mine population in 2031 500 -> 600 (+100) Built in" in printed

        (toy.data / "settings.csv").write_text("scenario,setting,value\nmine,windows,3\n")
        assert "Error: the dataset has 1 problem" in next_build()
        (toy.data / "settings.csv").unlink()
        assert "Nothing has changed" in next_build()
        toy.describe("refuse")
        assert "Error: mine cannot be met." in next_build()
        toy.describe("broken")
        assert "data test sound failed" in next_build()
        assert value(toy.warehouse, MINE) == "second"

        toy.describe("the third")
        assert "600 -> 900" in next_build()
        toy.write("models/custom/answer.sql", "select 42 as answer")
        assert "No headline figure has changed" in next_build()
    assert value(toy.warehouse, f"select answer || ({MINE}) from answer") == "42the third"


def test_it_writes_the_report_if_asked(warehouse_copy, tmp_path):
    arguments = ["build", "--warehouse", warehouse_copy, "--report", "--lang", "es"]
    with watching(*arguments, cwd=tmp_path) as next_build:
        assert f"Wrote {tmp_path / 'report.html'}" in next_build()
    assert '<html lang="es"' in (tmp_path / "report.html").read_text(encoding="utf-8")
