"""A solution told in people and children."""

from cohortes.solving.targets import TOLD_IN, Figures, Solution, figure

_SCALED = {
    "fertility": "fertility rates",
    "mortality": "death rates",
    "immigration": "the number of immigrants",
    "emigration": "emigration rates",
}
_COUNTS = {
    "births": "Births",
    "deaths": "Deaths",
    "immigration": "Immigrants",
    "emigration": "Emigrants",
    "net_migration": "Net migration",
}
_LEVELS = {
    "tfr": "Children per woman",
    "e0_male": "Men's life expectancy",
    "e0_female": "Women's life expectancy",
}
# Round figures beyond what countries have kept up, in children, years, and percent of the people.
_UNHEARD_OF = {"tfr": 8.5, "e0_female": 100.0, "immigration": 10.0, "emigration": 10.0}


def summary(solution: Solution) -> str:
    timing = f"from {solution.start_year}"
    if solution.full_year > solution.start_year:
        timing = f"in steps {timing} to {solution.full_year}"
    return (
        f"a factor of {solution.factor:.6g} on {_SCALED[solution.vary]}, {timing}, brings "
        f"{solution.indicator} to {figure(solution.value)} in {solution.year}"
    )


def explain(solution: Solution) -> str:
    from tabulate import tabulate

    years = _years_that_count(solution)
    sides = [_told(solution, figures, years) for figures in (solution.before, solution.after)]
    table = tabulate(
        [
            (label, figure(before), figure(after), "+" * (after > before) + figure(after - before))
            for (label, before), after in zip(sides[0].items(), sides[1].values(), strict=True)
        ],
        headers=["", solution.scenario, "solved", "change"],
        colalign=["left", "right", "right", "right"],
        disable_numparse=True,
    )
    parts = [f"In {solution.scenario!r}, {summary(solution)}.", table, *_cautions(solution, years)]
    return "\n\n".join(parts)


def _years_that_count(solution: Solution) -> range:
    """A stock, which the horizon year has too, owes nothing to the flows of its own year."""
    horizon = max(solution.before)
    is_stock = solution.before[horizon][solution.indicator] is not None
    return range(solution.start_year, max(solution.year - is_stock, solution.start_year) + 1)


def _told(solution: Solution, figures: Figures, years: range) -> dict[str, float]:
    told = {f"{solution.indicator} in {solution.year}": figures[solution.year][solution.indicator]}
    period = f"{years[0]}-{years[-1]}" if len(years) > 1 else str(years[0])
    for position, name in enumerate(TOLD_IN[solution.vary]):
        if name in _LEVELS:
            told[f"{_LEVELS[name]} in {years[-1]}"] = figures[years[-1]][name]
            continue
        total = sum(figures[year][name] for year in years)
        if position == 0:
            told[f"{_COUNTS[name]} in all, {period}"] = total
        told[f"{_COUNTS[name]} a year, {period}"] = total / len(years)
    if solution.indicator != "population":
        told[f"Population in {solution.year}"] = figures[solution.year]["population"]
    return told


def _cautions(solution: Solution, years: range) -> list[str]:
    for name in _UNHEARD_OF.keys() & TOLD_IN[solution.vary]:
        for year in years:
            row = solution.after[year]
            is_count = name in _COUNTS
            size = 100 * row[name] / max(row["population"], 1) if is_count else row[name]
            if size > _UNHEARD_OF[name] and row[name] > solution.before[year][name]:
                unit = "% of the population" if is_count else ""
                return [
                    f"This is arithmetic, not a plausible future: {name} would be "
                    f"{figure(size)}{unit} in {year}."
                ]
    return []
