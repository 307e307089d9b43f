"""Putting the page together: figures, sentences, styles and scripts in one file."""

import warnings
from collections.abc import Callable, Sequence
from importlib.resources import files
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from cohortes.errors import UserError
from cohortes.report import assumptions, editions, figures, methods
from cohortes.report.findings import Findings
from cohortes.report.language import Language
from cohortes.report.measures import GROSS_FLOWS
from cohortes.report.notes import first_implausible, notes
from cohortes.report.results import Results
from cohortes.report.selection import Selection, select
from cohortes.warehouse import file, public, records

REPORT_DIR = Path(__file__).parent

# They share one scope, so each comes after those that it uses.
SCRIPTS = (
    *("page", "plot", "lines", "national", "pyramid", "comparisons", "ages"),
    *("tables", "map", "regions", "accuracy"),
)

# The texts that scripts use. The others speak of the built-in dataset, among other things, and
# have no place in the source of another country's report.
SCRIPT_TEXTS = (
    *("locale", "numbers", "scales", "indicators", "units"),
    *("charts", "controls", "tables", "people", "mothers"),
)


def write(
    warehouse: Path,
    out: Path,
    language: str,
    scenarios: Sequence[str] = (),
    map_file: Path | None = None,
    warn: Callable[[str], None] = warnings.warn,
) -> Selection:
    if out.suffix.lower() not in (".html", ".htm"):
        raise UserError(
            f"The report is a web page, so {out} will not do. Give --out a name that ends in "
            ".html. For a PDF, print the page from a browser."
        )
    with file.open_results(warehouse) as connection:
        public.tables(connection)  # refuses tables that were changed by hand
        results = Results(connection)
        selection = select(results, scenarios)
        html = _render(_contents(results, selection, Language(language), map_file, warn))
    try:
        out.parent.mkdir(parents=True, exist_ok=True)
        out.write_text(html, encoding="utf-8")
    except OSError as error:
        raise UserError(f"Cannot write {out}: {error}\nName another file with --out.") from error
    return selection


def _contents(
    results: Results,
    selection: Selection,
    language: Language,
    map_file: Path | None,
    warn: Callable[[str], None],
) -> dict[str, Any]:
    lead = selection.lead
    results = results.given(
        lead=lead["scenario"],
        base_year=lead["base_year"],
        horizon=lead["horizon"],
        listed=[each["scenario"] for each in selection.listed],
        drawn=[each["scenario"] for each in selection.drawn],
    )
    [nation] = results.rows("nation")
    sources = results.rows("sources")
    used = methods.by_scenario(results, language)
    own = used[lead["scenario"]]
    if "naturalisation_rate" in own.scheduled:
        language.speak_of_nationalities()
    given = {each["series"] for each in sources} | own.scheduled_gross_flows
    results = results.given(scheduled_flows=sorted(own.scheduled_flows))
    national = figures.national(results, selection, has_gross_flows=given >= GROSS_FLOWS)
    interval = national["intervals"].get("population", {}).get(lead["horizon"])
    path = national["series"]["population"][lead["scenario"]]
    noted = notes(results, language)
    build = records.last_build(results.connection)
    return {
        "language": language,
        "nation": language.country(nation["region"], nation["name"]),
        "selection": selection,
        "lead": lead,
        "interval": interval,
        "findings": Findings(language, selection, interval, path),
        "build": build,
        # A report travels, and where the folders lie is nobody else's business.
        "folders": [Path(folder).name for folder in build.get("data_folders") or []],
        "hypotheses": assumptions.hypotheses(results),
        "settings": results.rows("settings"),
        "outturns": results.rows("outturns"),
        "typical_error": next(iter(results.rows("typical_error")), None),
        "sources": sources,
        "methods": used,
        "notes": noted,
        "implausible": first_implausible(noted, lead["scenario"]),
        "revision": editions.revision(results, selection),
        "past_errors": national.pop("pastErrors"),
        "data": {
            **national,
            "regions": figures.regional(results, selection, nation["region"], map_file, warn),
            "hasMoves": "internal_migration" in given,
            "accuracy": figures.accuracy(results),
            "texts": {name: language.texts[name] for name in SCRIPT_TEXTS},
        },
    }


def _render(contents: dict[str, Any]) -> str:
    templates = Environment(
        loader=FileSystemLoader(REPORT_DIR / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    templates.globals |= contents | {"say": contents["language"].say}
    return templates.get_template("report.html").render(
        library=(files("plotly") / "package_data" / "plotly.min.js").read_text(encoding="utf-8"),
        scripts=[
            (REPORT_DIR / "scripts" / f"{name}.js").read_text(encoding="utf-8") for name in SCRIPTS
        ],
    )
