"""Write the reference pages of docs/ from the project itself: `make reference`.

Each page is its own prose down to the marker, and generated from there on.
"""

import csv
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from inspect import cleandoc
from pathlib import Path

import click
import duckdb
import yaml

from cohortes import cli
from cohortes.project import PROJECT_DIR, SEEDS_DIR
from cohortes.warehouse import catalog, records, releases

DOCS = PROJECT_DIR / "docs"
MARKER = "<!-- From here on, `make reference` writes this page. -->"

# The folders of the published models, in the order of the page. Any other comes last.
HEADINGS = {
    "national": "The nation",
    "regional": "Regions and their groups",
    "uncertainty": "Uncertainty",
    "evaluation": "Comparisons and accuracy",
    "derived": "Derived projections",
    "inputs": "Inputs and their quality",
    "builds": "Builds and releases",
    "bi": "The schema bi",
}


@dataclass(frozen=True)
class Table:
    name: str
    folder: str
    description: str
    key: Sequence[str]
    columns: list[tuple[str, str, str]]  # name, type, description


def grid(header: Sequence[str], rows: Iterable[Sequence[str]]) -> Iterator[str]:
    for row in (header, ["---"] * len(header), *rows):
        yield "| " + " | ".join(" ".join(cell.split()).replace("|", r"\|") for cell in row) + " |"
    yield ""


def code(*names: str) -> str:
    return ", ".join(f"`{name}`" for name in names if name)


def published_models() -> Iterator[Table]:
    models = PROJECT_DIR / "models"
    files = {path.stem: path for top in ("marts", "bi") for path in (models / top).rglob("*.sql")}
    for path in sorted(models.rglob("*.yml")):
        for model in yaml.safe_load(path.read_bytes()).get("models", []):
            if (file := files.get(model["name"])) and "key" in (meta := _meta(model)):
                folder = file.parent.name
                yield Table(
                    name=file.stem.replace("bi_", "bi.", 1) if folder == "bi" else file.stem,
                    folder=folder,
                    description=model["description"],
                    key=meta["key"],
                    columns=[
                        (each["name"], each.get("data_type", ""), each.get("description", ""))
                        for each in model.get("columns", [])
                    ],
                )


def _meta(model: dict) -> dict:
    return model.get("config", {}).get("meta", {})


def own_tables() -> Iterator[Table]:
    with duckdb.connect() as connection:
        records.prepare(connection)
        releases.revise(connection)
        for name, key in records.OWN_TABLES.items():
            table = catalog.describe(connection, name)
            columns = [(each.name, each.type.lower(), each.comment) for each in table.columns]
            yield Table(name, "builds", table.comment, key, columns)


def tables() -> Iterator[str]:
    by_name = {table.name: table for table in (*published_models(), *own_tables())}
    folders = [*HEADINGS, *sorted({table.folder for table in by_name.values()} - HEADINGS.keys())]
    for folder in folders:
        yield f"## {HEADINGS.get(folder, folder.capitalize())}\n"
        for table in (each for each in by_name.values() if each.folder == folder):
            yield f"### {table.name}\n"
            yield f"{' '.join(table.description.split())}\n"
            keyed = f"One row for each {code(*table.key)}." if table.key else ""
            columns = table.columns
            # A twin by region has most of its columns in common with the nation's table.
            twin = by_name.get(table.name.replace("regional_", "").replace("group_", ""), table)
            names = {name for name, _, _ in columns}
            if twin is not table and twin.columns and names >= {c[0] for c in twin.columns}:
                columns = [column for column in columns if column not in twin.columns]
                link = f"[{twin.name}](#{twin.name.replace('.', '')})"
                keyed += f" It has the columns of {link}{', and these:' if columns else '.'}"
            yield f"{keyed.strip()}\n"
            if columns:
                rows = ((code(name), kind, text) for name, kind, text in columns)
                yield from grid(("Column", "Type", "Meaning"), rows)


def known(name: str) -> list[dict[str, str]]:
    with (SEEDS_DIR / "reference" / f"known_{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def span(row: dict[str, str]) -> str:
    low, high = row["minimum"], row["maximum"]
    if low and high:
        return f"{low} to {high}"
    return f"{low} or more" if low else f"up to {high}" if high else "any"


def parameters() -> Iterator[str]:
    def line(row: dict[str, str]) -> tuple[str, ...]:
        splits = [name for name in ("sex", "birthplace", "region") if row[f"by_{name}"] == "true"]
        return code(row["parameter"]), row["description"], span(row), ", ".join(splits)

    for heading, of_uncertainty in (("Of the projection", False), ("Of its intervals", True)):
        rows = [r for r in known("parameters") if (r["kind"] == "uncertainty") == of_uncertainty]
        yield f"## {heading}\n"
        yield from grid(("Parameter", "Meaning", "Range", "May be given by"), map(line, rows))


def settings() -> Iterator[str]:
    def line(row: dict[str, str]) -> tuple[str, ...]:
        kinds = {"choice": code(*row["choices"].split()), "years": "years, apart by spaces"}
        values = span(row) if row["minimum"] else kinds.get(row["kind"], row["kind"])
        inherited = "yes" if row["inherited"] == "true" else "no"
        return (
            code(row["setting"]),
            row["description"],
            values,
            code(row["default_value"]),
            inherited,
        )

    header = ("Setting", "Meaning", "Values", "Default", "Inherited")
    yield from grid(header, map(line, known("settings")))


def commands() -> Iterator[str]:
    for name, command in sorted(cli.main.commands.items()):
        context = click.Context(command, info_name=f"cohortes {name}")
        text, _, examples = cleandoc(command.help).partition("\b\nExamples:\n")
        yield f"## cohortes {name}\n"
        yield f"    {context.command_path} {' '.join(command.collect_usage_pieces(context))}\n"
        yield text.replace("\b\n", "").strip() + "\n"
        options = filter(None, (option.get_help_record(context) for option in command.params))
        yield from grid(("Option", "Meaning"), ((code(form), text) for form, text in options))
        if examples:
            yield f"```text\n{cleandoc(chr(10) + examples)}\n```\n"


def pages() -> dict[Path, str]:
    """What each page should hold."""
    written = {}
    for section in (tables, parameters, settings, commands):
        page = DOCS / f"{section.__name__}.md"
        prose = page.read_text(encoding="utf-8").partition(MARKER)[0]
        written[page] = f"{prose}{MARKER}\n\n" + "\n".join(section()).strip() + "\n"
    return written


if __name__ == "__main__":
    for page, text in pages().items():
        page.write_text(text, encoding="utf-8", newline="\n")
