"""What each scenario rests on, short enough to read."""

from cohortes.report.results import Results, Row

MOST_POINTS = 6


def hypotheses(results: Results) -> list[Row]:
    return [row | {"shown": outline(row["points"])} for row in results.rows("hypotheses")]


def outline(points: list[tuple[int, float]]) -> list[tuple[int, float]]:
    """A few of many (year, value): the ends, the extremes, and years in the widest gaps left."""
    if len(points) <= MOST_POINTS:
        return points
    values = dict(points)
    years = list(values)
    kept = {years[0], years[-1]}
    for extreme in (min(values.values()), max(values.values())):
        if all(values[year] != extreme for year in kept):
            kept.add(next(year for year in years if values[year] == extreme))
    while len(kept) < MOST_POINTS:
        others = [year for year in years if year not in kept]
        # A round year counts as twice as far from its neighbours.
        kept.add(
            max(others, key=lambda y: min(abs(y - k) for k in kept) * (2 if y % 5 == 0 else 1))
        )
    return [(year, values[year]) for year in sorted(kept)]
