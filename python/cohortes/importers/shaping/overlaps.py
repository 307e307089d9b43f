"""The steps that leave each person counted once, and the check against the table's own total."""

from collections import defaultdict
from typing import Any

from cohortes.importers.shaping.tiling import NATION, Figures, finest_ages
from cohortes.importers.wording.ages import ALL_AGES

_YOUNGEST_MOTHER, _OLDEST_MOTHER = 15, 49
_TOLERANCE = 0.01  # for non-residents and unknown ages; a smaller gap is only noted


def drop_overlaps(figures: Figures, series: str, is_count: bool) -> str:
    """Returns a warning if the rows that are kept are far from the table's own total."""
    figures.close_open_class()
    figures.add_parts(is_count)
    if is_count and series != "deaths" and figures.one("count(birth_year)"):
        figures.add_cohorts()
    if is_count and figures.one("count(*)", "birthplace != 'all'"):
        figures.complete("birthplace", ("native", "foreign"))
    if series == "fertility_rates":
        _keep_mothers_ages(figures)
    if series == "life_expectancy":
        figures.update("age_to = age_from", "true")
    if series == "internal_migration":
        figures.drop(f"region = destination and region != {NATION}", "moves within a territory")
    published = _own_totals(figures) if is_count else {}
    figures.drop_totals(prefer_nation=not is_count and series != "fertility_rates")
    return _compare(figures, published)


def _keep_mothers_ages(figures: Figures) -> None:
    """`15 and under` is a rate on the women aged 15, and `45 and over` on those to 49."""
    youngest, oldest = _YOUNGEST_MOTHER, _OLDEST_MOTHER
    figures.update(f"age_from = {youngest}", f"age_from = 0 and age_to between {youngest} and 24")
    figures.update(f"age_to = {oldest}", f"age_to is null and age_from between 35 and {oldest}")
    outside = f"age_from < {youngest} or coalesce(age_to, {oldest + 1}) > {oldest}"
    figures.drop(outside, f"rates for all ages, or outside {youngest}-{oldest}")


def _own_totals(figures: Figures) -> dict[int, float]:
    """The nation's total in each year, from its coarsest rows."""
    national = figures.rows(f"""
        select year, age_from, age_to, sum(value) as value from (
            from figures where region = {NATION} and destination = {NATION}
            qualify (sex = 'all') = bool_or(sex = 'all') over (partition by year)
                and (birthplace = 'all') = bool_or(birthplace = 'all') over (partition by year)
        ) group by all
    """)
    by_year: dict[int, dict[Any, float]] = defaultdict(dict)
    for row in national.to_pylist():
        by_year[row["year"]][row["age_from"], row["age_to"]] = row["value"]
    return {
        year: own[ALL_AGES] if ALL_AGES in own else sum(own[ages] for ages in finest_ages(set(own)))
        for year, own in by_year.items()
    }


def _compare(figures: Figures, published: dict[int, float]) -> str:
    regional = set(figures.one("list(distinct year)", f"region != {NATION}") or ())
    year = max(regional.intersection(published) or published, default=None)
    if year is None:
        return ""
    kept = figures.one("sum(value)", f"year = {year}") or 0
    gap = abs(kept - published[year])
    words = f"its own total for {year} is {published[year]:,.0f}, "
    words += f"and the rows kept add up to {kept:,.0f}"
    if gap > max(1, _TOLERANCE * abs(kept)):
        return words
    if gap > max(1, 1e-5 * kept):
        figures.left_out.append(f"a remainder: {words}")
    return ""
