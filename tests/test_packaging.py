"""The package, installed away from the checkout, carries all that a build needs."""

import os
import shutil
import subprocess
import sys

import pytest
from support import ROOT, value

PIP = [sys.executable, "-m", "pip", "--quiet"]


def run(*command, **options):
    result = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def contents(site):
    """Python's own bytecode cache aside."""
    return {
        path.relative_to(site): path.is_file() and path.read_bytes()
        for path in site.rglob("*")
        if "__pycache__" not in path.parts
    }


@pytest.fixture
def repository(tmp_path):
    """The working tree as one commit, so that what is tested is what would be committed."""
    if not (ROOT / ".git").exists():
        pytest.skip("not a git checkout")
    folder = tmp_path / "repository"
    listed = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT)
    for name in listed.split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for arguments in (["init"], ["add", "."], [*identity, "commit", "--no-gpg-sign", "-m", "All"]):
        run("git", *arguments, cwd=folder)
    return folder


def test_an_installed_package_builds_in_any_folder_and_writes_nothing_into_itself(
    repository, tmp_path
):
    from_wheel, from_git, elsewhere = (tmp_path / name for name in ("wheel", "git", "año 1"))
    run(*PIP, "wheel", "--no-deps", "--wheel-dir", tmp_path, repository)
    [wheel] = tmp_path.glob("cohortes-*.whl")
    run(*PIP, "install", "--no-deps", "--target", from_wheel, wheel)
    run(*PIP, "install", "--no-deps", "--target", from_git, f"git+{repository.as_uri()}")
    shutil.rmtree(repository)
    assert contents(from_git / "cohortes") == contents(from_wheel / "cohortes")

    elsewhere.mkdir()
    installed = {"cwd": elsewhere, "env": os.environ | {"PYTHONPATH": str(from_wheel)}}
    script = "from cohortes.project import PROJECT_DIR; print(PROJECT_DIR)"
    assert run(sys.executable, "-c", script, **installed).strip() == str(
        from_wheel / "cohortes/dbt"
    )

    before = contents(from_wheel)
    command = from_wheel / "bin" / "cohortes"
    # The built-in dataset, cut short to save time.
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "scenarios.csv").write_text(
        "scenario,based_on,base_year,horizon,regional_horizon,description\ncentral,,2024,2027,,\n"
        "central_2026,,2026,2028,,\n"
    )
    output = run(command, "build", "--data", tmp_path / "data", **installed)
    assert "summary figures" in output
    assert str(elsewhere / "cohortes.duckdb") in output
    assert value(elsewhere / "cohortes.duckdb", "select count(*) from scenarios") >= 8
    assert "central" in run(command, "query", "--analysis", "ageing_peak", **installed)
    assert contents(from_wheel) == before
    assert sorted(path.name for path in elsewhere.iterdir()) == [".cohortes", "cohortes.duckdb"]


@pytest.mark.parametrize("supported", [None, "python3.12"])
def test_make_finds_a_python_that_dbt_runs_on_or_names_what_to_install(supported, tmp_path):
    """Each stand-in for Python passes or fails the test of its version, and does nothing else."""
    for name in ("python3", "python3.12"):
        status = int(name != supported)
        (tmp_path / name).write_text(f'#!/bin/sh\necho "$0 $*" >> calls\nexit {status}\n')
        (tmp_path / name).chmod(0o755)
    for name in ("Makefile", "pyproject.toml", "constraints.txt"):
        shutil.copy(ROOT / name, tmp_path)
    make = [shutil.which("make"), "setup"]
    result = subprocess.run(
        make, cwd=tmp_path, env={"PATH": str(tmp_path)}, capture_output=True, text=True
    )
    assert ("needs Python 3.11, 3.12 or 3.13" in result.stderr) == (not supported)
    assert ("python3.12 -m venv" in (tmp_path / "calls").read_text()) == bool(supported)
