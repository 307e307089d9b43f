"""How the headline figures of one build differ from those of the build before."""

from pathlib import Path
from typing import TypeAlias

from cohortes.warehouse import file

# For each scenario, its figures by label, such as "population in 2074", each with its decimals.
Headlines: TypeAlias = dict[str, dict[str, tuple[float, int]]]

_DECIMALS = {"population": 0, "tfr": 3, "e0_male": 2, "e0_female": 2, "net_migration": 0}


def headlines(warehouse: Path) -> Headlines:
    """Each indicator in the last year that has it."""
    with file.open_results(warehouse) as connection:
        rows = connection.execute(
            "select scenario, indicator, max(year), arg_max(figure, year) from indicators "
            f"unpivot (figure for indicator in ({', '.join(_DECIMALS)})) group by all"
        ).fetchall()
    figures: Headlines = {}
    for scenario, name, year, figure in sorted(rows, key=lambda row: list(_DECIMALS).index(row[1])):
        figures.setdefault(scenario, {})[f"{name} in {year}"] = (figure, _DECIMALS[name])
    return figures


def between(before: Headlines, after: Headlines) -> list[str]:
    lines = []
    for scenario in sorted(after):
        earlier = before.get(scenario, {})
        changed = [
            f"  {label:<24}{text}"
            for label, (figure, decimals) in after[scenario].items()
            if (text := _change(earlier[label][0] if label in earlier else None, figure, decimals))
        ]
        if changed:
            lines += [scenario + ("" if earlier else " (new)"), *changed]
    return lines + [f"{scenario} (removed)" for scenario in sorted(before.keys() - after.keys())]


def _change(old: float | None, new: float, decimals: int) -> str:
    spec = f"z,.{decimals}f"
    if old is None:
        return f"{new:{spec}}"
    if round(new - old, decimals) == 0:
        return ""
    return f"{old:{spec}} -> {new:{spec}} ({new - old:+{spec}})"
