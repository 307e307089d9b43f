"""The README and the tutorial work as shown, and the docs' links lead somewhere."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT

BIN = Path(sys.executable).parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def shell(script, folder):
    environment = os.environ | {"PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"}
    result = subprocess.run(
        ["bash", "-ec", script], cwd=folder, env=environment, capture_output=True, text=True
    )
    assert result.returncode == 0, f"{script}\n{result.stdout}\n{result.stderr}"
    return result.stdout


def follow(page, folder):
    """Run a page's `sh` blocks, and check the output that its `console` blocks show."""
    blocks = re.findall(r"^```(sh|console)\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)
    assert blocks
    for kind, text in blocks:
        if kind == "sh":
            shell(text, folder)
        else:
            command, shown = text.removeprefix("$ ").split("\n", 1)
            assert shell(command, folder).split() == shown.split(), command


def test_readme_and_tutorial(builtin_warehouse, tmp_path):
    # Starting from the shared build saves making it again. `make run` finds it up to date.
    shutil.copy(builtin_warehouse, tmp_path)
    shutil.copytree(builtin_warehouse.parent / ".cohortes", tmp_path / ".cohortes")
    printed = shell(f"make -f '{ROOT}/Makefile' --old-file setup BIN='{BIN}' run", tmp_path)
    assert "summary figures" in printed
    assert (tmp_path / "report.html").is_file()

    follow(ROOT / "README.md", tmp_path)
    follow(ROOT / "docs" / "tutorial.md", tmp_path)
    assert (tmp_path / "results" / "indicators.xlsx").is_file()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []
