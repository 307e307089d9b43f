"""Photographs a report for the README: `python -m cohortes.report.picture REPORT PICTURE`.

It needs Chromium, and Playwright from the `dev` extra.
"""

import shutil
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

WIDTH = 1440

# The opening, with three charts side by side under it. The map keeps its credit.
_ARRANGE = """() => {
  const row = Object.assign(document.createElement("div"), { id: "three" });
  const figures = ["scenarios", "pyramid", "map"].map((id) => document.getElementById(id));
  row.append(...figures.filter(Boolean).map((plot) => plot.closest("figure")));
  const credit = JSON.parse(document.getElementById("data").textContent).regions?.map?.credit;
  const note = Object.assign(document.createElement("small"), { innerText: credit ?? "" });
  row.lastChild.append(note);
  document.querySelector("header").append(row);
}"""

_STYLE = """
:root { --gutter: 28px; }
header { padding-top: 20px; }
nav, main, footer, .controls, .save, header a { display: none; }
.lede { max-width: none; margin-bottom: 16px; }
#three { display: grid; grid-template-columns: 500px 9fr 7fr; gap: 24px; }
#three figure { min-width: 0; margin: 0; }
#three .plot { height: 380px; }
#three small { font-size: 0.7rem; text-align: right; }
"""


def take(report: Path, picture: Path) -> None:
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        sys.exit("Chromium is not installed: apt-get install chromium")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu"])
        page = browser.new_page(device_scale_factor=1.5)
        page.goto(report.resolve().as_uri())
        page.wait_for_selector("[aria-busy]", state="detached", strict=False, timeout=120_000)
        page.evaluate(_ARRANGE)
        page.add_style_tag(content=_STYLE)
        # A change of width makes the page fit its charts to their frames.
        page.set_viewport_size({"width": WIDTH, "height": 900})
        page.wait_for_selector("#scenarios .main-svg[width='500']")
        page.locator("header").screenshot(path=picture)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    take(Path(sys.argv[1]), Path(sys.argv[2]))
