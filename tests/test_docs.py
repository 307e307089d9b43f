"""Every page's commands work as shown, and its links lead somewhere.

A page is followed from top to bottom in a folder of its own, as `make run` leaves a checkout:
with `cohortes.duckdb` built from the built-in data, and with `examples/`.

- ```sh is run. ```sql is run on the warehouse, and ```python as one script for the page.
- ```console has `$ command` lines, whose output must be as shown. `...` stands for any text.
- Any other block is only shown: use one for what needs a server, the network or the full data.

To rewrite the outputs that have changed: COHORTES_REFRESH_DOCS=1 pytest tests/test_docs.py
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest
from support import ROOT

BIN = Path(sys.executable).parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(sh|console|sql|python)\n(.*?)^```", re.DOTALL | re.MULTILINE)
ANY_BLOCK = re.compile(r"^```.*?^```", re.DOTALL | re.MULTILINE)
# A command goes on for as long as a double quote is open or a line ends in a backslash.
COMMAND = re.compile(r'^\$ ((?:"[^"]*"|\\\n|[^"\n])*)\n((?:(?!\$ ).*\n)*)', re.MULTILINE)
REFRESH = bool(os.environ.get("COHORTES_REFRESH_DOCS"))


def text_of(page):
    return page.read_text(encoding="utf-8")


def shell(script, folder, interpreter=("bash", "-ec")):
    environment = os.environ | {"PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"}
    result = subprocess.run(
        [*interpreter, script], cwd=folder, env=environment, capture_output=True, text=True
    )
    assert result.returncode == 0, f"{script}\n{result.stdout}\n{result.stderr}"
    return result.stdout


def is_as_shown(printed, shown):
    parts = (re.escape(" ".join(part.split())) for part in shown.split("..."))
    return re.fullmatch(".*".join(parts), " ".join(printed.split())) is not None


def replay(session, folder):
    """A console block with the outputs that its commands give now."""

    def run(found):
        command, shown = found.groups()
        printed = shell(command, folder)
        if is_as_shown(printed, shown):
            return found[0]
        assert REFRESH and "..." not in shown, f"{command}\nshows\n{shown}\nbut prints\n{printed}"
        return f"$ {command}\n{printed}"

    assert COMMAND.match(session), session
    return COMMAND.sub(run, session)


def follow(page, folder):
    def run(block):
        kind, text = block.groups()
        if kind == "console":
            return f"```console\n{replay(text, folder)}```"
        if kind == "sh":
            shell(text, folder)
        elif kind == "sql":
            with duckdb.connect(str(folder / "cohortes.duckdb")) as connection:
                connection.execute(text).fetchall()
        return block[0]

    before = text_of(page)
    if (after := BLOCK.sub(run, before)) != before:
        page.write_text(after, encoding="utf-8")
    if script := "\n".join(text for kind, text in BLOCK.findall(before) if kind == "python"):
        shell(script, folder, (sys.executable, "-c"))


@pytest.fixture
def checkout(builtin_warehouse, tmp_path, monkeypatch):
    # With the shared build's cache, a page's own builds redo only what the page changes.
    shutil.copy(builtin_warehouse, tmp_path)
    shutil.copytree(builtin_warehouse.parent / ".cohortes", tmp_path / ".cohortes")
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    yield tmp_path
    shutil.rmtree(tmp_path)  # each holds some hundreds of megabytes


def test_make_run_leads_with_the_latest_edition_and_writes_the_report(checkout):
    printed = shell(f"make -f '{ROOT}/Makefile' --old-file setup BIN='{BIN}' run", checkout)
    assert re.search(r"rates of.*\n-.*\ncentral_2026 +2026 .* 2076 .* 2075 .*\ncentral ", printed)
    assert "central_2026 less central:" in printed
    assert "summary figures" in printed
    assert (checkout / "report.html").is_file()


@pytest.mark.parametrize(
    "page", [page for page in PAGES if BLOCK.search(text_of(page))], ids=lambda page: page.name
)
def test_commands(page, checkout):
    follow(page, checkout)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", ANY_BLOCK.sub("", text_of(page)), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    broken = []
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text_of(page)):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(f"{path}#{anchor}")
    assert broken == []


def test_the_readme_lists_every_page():
    readme = text_of(ROOT / "README.md")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
