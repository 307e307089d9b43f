"""The file for Superset. `benchmarks/dashboard.py` imports it into a real one."""

import re
import zipfile

import yaml
from support import ROOT, cohortes, rows
from warehouse.checks import assert_refused


def written(warehouse, folder, *arguments):
    out = folder / "dashboard.zip"
    result = cohortes("dashboard", "--warehouse", warehouse, "--out", out, *arguments)
    assert result.returncode == 0, result.stderr
    with zipfile.ZipFile(out) as archive:
        return {name: yaml.safe_load(archive.read(name)) for name in archive.namelist()}


def test_every_metric_of_every_chart_runs_on_its_dataset(builtin_warehouse, tmp_path):
    documents = written(builtin_warehouse, tmp_path)
    assert documents["cohortes/databases/cohortes.yaml"]["sqlalchemy_uri"] == (
        f"duckdb:///{builtin_warehouse}?access_mode=read_only"
    )
    by_id = {each.get("uuid"): each for each in documents.values()}
    charts = [each for each in documents.values() if "viz_type" in each]
    assert len(charts) == 9
    for chart in charts:
        dataset, params = by_id[chart["dataset_uuid"]], chart["params"]
        measures = {each["metric_name"]: each["expression"] for each in dataset["metrics"]}
        metrics = [
            each["sqlExpression"] if isinstance(each, dict) else measures[each]
            for each in params.get("metrics") or [params["metric"]]
        ]
        by = ", ".join(["year", params.get("x_axis", "year"), *params.get("groupby", [])])
        found = rows(
            builtin_warehouse,
            f"select {', '.join(metrics)} from ({dataset['sql']}) "
            f"where scenario = 'central' and year = 2030 group by {by}",
        )
        assert found and None not in found[0], chart["slice_name"]


def test_for_postgresql_it_reads_the_lean_star_and_holds_no_password(builtin_warehouse, tmp_path):
    url = "postgresql://reader:s3cret@localhost/statistics"
    text = yaml.safe_dump(
        written(builtin_warehouse, tmp_path, "--postgres", url, "--schema", "draft")
    )
    assert "postgresql://reader:XXXXXXXXXX@localhost/statistics" in text
    assert "s3cret" not in text
    dimensions = {"scenarios", "years", "ages", "regions"}
    facts = {"population", "events", "indicators", "regional_indicators"}
    assert set(re.findall(r"bi_(\w+)", text)) == dimensions | facts
    result = cohortes(
        "dashboard", "--warehouse", builtin_warehouse, "--postgres", "mysql://a:s3cret@b/c"
    )
    assert_refused(result, "postgresql://READER@")
    assert "s3cret" not in result.stderr


def test_its_exposure_names_what_it_reads():
    datasets = yaml.safe_load((ROOT / "python/cohortes/exporting/dashboard.yml").read_text())[
        "datasets"
    ]
    exposures = yaml.safe_load((ROOT / "models/bi/_exposures.yml").read_text())["exposures"]
    [declared] = [each["depends_on"] for each in exposures if each["name"] == "superset_dashboard"]
    read = {"measures", *datasets}.union(*datasets.values())
    assert set(declared) == {f"ref('bi_{name}')" for name in read}
