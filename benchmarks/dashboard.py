"""Import the dashboard into a real Superset, and check what a browser shows against the marts.

    python benchmarks/dashboard.py [--warehouse FILE] [--folder DIR] [--postgres URL]

The first run installs Superset from PyPI into the folder. It listens on loopback only, with its
telemetry off, and the browser can reach nothing else. A screenshot is left in the folder.
"""

import argparse
import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import urlsplit

import duckdb
from playwright.sync_api import sync_playwright

PACKAGES = [
    *("apache-superset==6.1.*", "duckdb-engine==0.17.*", "psycopg2-binary"),
    # Superset does not start without these, nor ask for them.
    *("cachetools", "flask-caching==2.3.1", "rich"),
]
CONFIG = """
from superset.config import TALISMAN_CONFIG

SECRET_KEY = {secret!r}
RATELIMIT_ENABLED = False
# The telemetry is a pixel in the page, from a host that the policy then no longer allows.
TALISMAN_CONFIG["content_security_policy"]["img-src"] = ["'self'", "blob:", "data:"]
"""

# What each chart must show, from the marts alone: labels, then as many figures as it has metrics.
LINE = """
    with line as (
        from indicators where scenario = $scenario union all
        from indicators where scenario = 'observed'
            and year < (select base_year from scenarios where scenario = $scenario)
    ), chosen as (from line where year = $year)
"""
EXPECTED = {
    "Population on 1 January": "select population from chosen",
    "Aged 65 and over, in percent": "select share_65_plus from chosen",
    "Old-age dependency, in percent": "select old_dependency from chosen",
    "Population by scenario": """
        select population from indicators as figures, scenarios
        where figures.scenario = if(year < base_year, 'observed', scenarios.scenario)
        order by year, scenarios.scenario""",
    "Pyramid, by five years of age": """
        select if(sex = 'male', -1, 1) * sum(population) from population
        where scenario = $scenario and year = $year
        group by age // 5, sex order by age // 5, sex""",
    "Components of growth": """
        select births, deaths, emigration, immigration from line order by year""",
    "Natural growth and net migration": """
        select natural_growth, net_migration from line order by year""",
    "Regions at the regional horizon": """
        select population, share_65_plus from regional_indicators join scenarios using (scenario)
        where scenario = $scenario and year = regional_horizon order by region_name""",
    "Projected growth of the regions, per 1,000 people a year": """
        select 1000 * sum(total_growth) / sum(population + total_growth / 2)
        from regional_indicators where scenario = $scenario
        group by region_name order by region_name""",
}
LABELS = ("date", "five_year_start", "region_name", "year")


def cohortes(*arguments):
    subprocess.run([sys.executable, "-m", "cohortes", *map(str, arguments)], check=True)


def install(folder):
    if not (folder / "installed").exists():
        subprocess.run([sys.executable, "-m", "venv", folder], check=True)
        subprocess.run([folder / "bin" / "pip", "install", "--quiet", *PACKAGES], check=True)
        (folder / "installed").touch()
    return folder / "bin" / "superset"


@contextmanager
def serving(superset, home, password):
    """A new Superset with one user, admin. Yields its address."""
    (home / "settings.py").write_text(CONFIG.format(secret=secrets.token_hex(32)))
    environment = os.environ | {
        "SUPERSET_HOME": str(home),
        "SUPERSET_CONFIG_PATH": str(home / "settings.py"),
        "SCARF_ANALYTICS": "false",
    }
    admin = "--username admin --firstname A --lastname A --email admin@localhost --password"
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with (superset.parents[2] / "superset.log").open("w") as log:
        options = {"env": environment, "cwd": home, "stdout": log, "stderr": log}
        for command in ("db upgrade", "init", f"fab create-admin {admin} {password}"):
            subprocess.run([superset, *command.split()], check=True, **options)
        command = f"run --host 127.0.0.1 --port {port} --with-threads"
        with subprocess.Popen([superset, *command.split()], **options) as server:
            try:
                wait_until(lambda: is_listening(port), lambda: time.sleep(1))
                yield f"http://127.0.0.1:{port}"
            finally:
                server.terminate()


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def wait_until(done, pause):
    for _ in range(240):
        if done():
            return
        pause()
    sys.exit("Superset did not answer in four minutes. See superset.log.")


def import_bundle(page, address, password, bundle, database_password):
    if not page.goto(f"{address}/login/").ok:
        sys.exit("Superset cannot show its pages. See superset.log.")
    page.fill("#username", "admin")
    page.fill("#password", password)
    page.press("#password", "Enter")
    page.wait_for_url("**/welcome/")
    api = f"{address}/api/v1"
    token = page.request.get(f"{api}/security/csrf_token/").json()["result"]
    form = {
        "formData": {
            "name": bundle.name,
            "mimeType": "application/zip",
            "buffer": bundle.read_bytes(),
        }
    }
    if database_password:
        form["passwords"] = json.dumps({"databases/cohortes.yaml": database_password})
    answer = page.request.post(
        f"{api}/dashboard/import/", multipart=form, headers={"X-CSRFToken": token}
    )
    if not answer.ok:
        sys.exit(f"Superset refused the dashboard: {answer.text()}")
    charts = page.request.get(f"{api}/chart/").json()["result"]
    return {chart["id"]: chart["slice_name"] for chart in charts}


def follow_charts(page, names):
    """A dictionary that fills with each chart's filters and rows, as the page receives them."""
    shown = {}

    def received(response):
        if "/chart/data" in response.url:
            sent = response.request.post_data_json
            if name := names.get(sent["form_data"].get("slice_id")):
                shown[name] = sent["queries"][0]["filters"], response

    page.on("response", received)
    return shown


def figures(rows):
    ordered = sorted(rows, key=lambda row: [row.get(label) or 0 for label in LABELS])
    cells = [row[name] for row in ordered for name in sorted(row) if name not in LABELS]
    return [cell for cell in cells if cell is not None]


def compare(warehouse, shown):
    """Print each chart's distance from the marts. Return the choices, and whether all agree."""
    filters, _ = shown["Population on 1 January"]
    chosen = {each["col"]: each["val"][0] for each in filters if each["op"] == "IN"}
    print(f"{chosen['scenario']}, {chosen['year']}")
    agree = True
    with duckdb.connect(str(warehouse), read_only=True) as connection:
        for name, (_, response) in sorted(shown.items()):
            if not response.ok:
                sys.exit(f"{name}: {response.text()}")
            rows = connection.execute(LINE + EXPECTED[name], chosen).fetchall()
            expected = [cell for row in rows for cell in row if cell is not None]
            found = figures(response.json()["result"][0]["data"])
            gaps = [abs(a - b) / max(abs(a), 1) for a, b in zip(expected, found, strict=False)]
            gap = max(gaps, default=0)
            agree &= len(found) == len(expected) and gap < 1e-9
            print(f"  {len(found):4} of {len(expected):4} figures, off by {gap:.0e}  {name}")
    return chosen, agree


def look(page, address, names, warehouse, screenshot):
    shown = follow_charts(page, names)
    page.goto(f"{address}/superset/dashboard/1/")
    wait_until(lambda: len(shown) == len(names), lambda: page.wait_for_timeout(1000))
    page.wait_for_timeout(5000)
    page.screenshot(path=screenshot)
    chosen, agree = compare(warehouse, shown)

    with duckdb.connect(str(warehouse), read_only=True) as connection:
        others = connection.execute(
            "select scenario from scenarios where scenario != $scenario "
            "and $year between base_year and horizon order by all limit 1",
            chosen,
        ).fetchall()
    for (other,) in others:
        shown.clear()
        page.get_by_role("combobox").first.fill(other)
        page.get_by_title(other, exact=True).last.click()
        page.get_by_role("button", name="Apply filters").click()
        wait_until(lambda: len(shown) == len(names) - 1, lambda: page.wait_for_timeout(1000))
        chosen, also = compare(warehouse, shown)
        agree &= also and chosen["scenario"] == other
    return agree


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--warehouse", type=Path, help="by default, the built-in dataset is built")
    parser.add_argument("--folder", type=Path, default=Path(".cohortes/superset"))
    parser.add_argument(
        "--postgres", help="publish the lean star to this database and read it there"
    )
    options = parser.parse_args()
    chromium = shutil.which("chromium") or sys.exit("Install Chromium: apt-get install chromium")
    folder = options.folder.resolve()
    superset = install(folder / "venv")
    warehouse, bundle = options.warehouse or folder / "builtin.duckdb", folder / "dashboard.zip"
    if not options.warehouse:
        cohortes("build", "--warehouse", warehouse)
    server = ["--postgres", options.postgres] if options.postgres else []
    if server:
        cohortes("publish", options.postgres, "--lean", "--warehouse", warehouse)
    cohortes("dashboard", "--warehouse", warehouse, "--out", bundle, *server)

    password = secrets.token_hex(16)
    with (
        TemporaryDirectory() as home,
        serving(superset, Path(home), password) as address,
        sync_playwright() as playwright,
    ):
        only_loopback = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        browser = playwright.chromium.launch(executable_path=chromium, args=[only_loopback])
        page = browser.new_page(viewport={"width": 1600, "height": 1850})
        page.set_default_timeout(240_000)
        stopped = set()
        page.on(
            "requestfailed", lambda each: stopped.add((urlsplit(each.url).hostname, each.failure))
        )
        names = import_bundle(
            page, address, password, bundle, urlsplit(options.postgres or "").password
        )
        agree = look(page, address, names, warehouse, folder / "dashboard.png")
    for host, reason in sorted(stopped):
        if host != "127.0.0.1":
            print(f"Stopped in the browser ({reason}): a request to {host}.")
    print(f"The dashboard is pictured in {folder / 'dashboard.png'}.")
    sys.exit(None if agree else "Superset and the warehouse disagree.")


if __name__ == "__main__":
    main()
