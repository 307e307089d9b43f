"""A table's figures in DuckDB, and the operations that narrow them."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial
from typing import Any

import pyarrow as pa

from cohortes.dataset.regions import Regions
from cohortes.dataset.schema import AGES
from cohortes.dataset.scratch import scratch_connection
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.places.territories import Territories
from cohortes.importers.wording.ages import ABOVE_THE_REST, ALL_AGES, Ages

KEY = ("year", "region", "destination", "sex", "birthplace", "age_from", "age_to", "birth_year")

NATION = "(select code from nation)"

Labels = set[tuple[Any, ...]]


def finest_ages(groups: set[Ages]) -> set[Ages]:
    """The groups that cover most ages without overlap, and of such choices the finest."""
    end = AGES.stop
    stops = {group: end if group[1] is None else min(group[1] + 1, end) for group in groups}
    ending = defaultdict(list)
    for group in sorted(groups - {ALL_AGES} or groups, key=lambda group: group[0]):
        ending[stops[group]].append(group)
    best: list[tuple[int, int, tuple[Ages, ...]]] = [(0, 0, ())]  # for the ages below each index
    for stop in range(1, end + 1):
        options = [best[-1]]
        for group in ending[stop]:
            covered, count, chosen = best[min(group[0], stop - 1)]
            options.append((covered + stop - group[0], count + 1, (*chosen, group)))
        best.append(max(options, key=lambda option: option[:2]))
    return set(best[-1][2])


def _lowest(codes: set[str], regions: Regions) -> set[str]:
    return codes - {up for code in codes for up in regions.lineage(code) if up != code}


def _below(area: str, codes: set[str], regions: Regions) -> set[str]:
    return {code for code in codes - {area} if area in regions.lineage(code)}


class Figures:
    """A table of cells in DuckDB, narrowed step by step."""

    def __init__(self, cells: pa.Table, territories: Territories, left_out: list[str]) -> None:
        self._db = scratch_connection()
        self._territories, self.left_out = territories, left_out
        self._db.register("nation", pa.table({"code": [territories.regions.nation]}))
        self._db.register("cells", cells)
        self._db.execute(f"""
            create temporary table figures as
            select measure, {", ".join(KEY)}, region_part, destination_part, addend,
                min(value) as value, max(value) as highest
            from cells group by all
        """)
        self._db.unregister("cells")
        if clash := self.rows("from figures where value != highest limit 1").to_pylist():
            where = ", ".join(str(clash[0][column]) for column in KEY[:2] + KEY[3:6])
            cause = (
                f"it has both {clash[0]['value']:.15g} and {clash[0]['highest']:.15g} for {where}"
            )
            raise UnreadableError(cause, "Keep one, or add the column that tells them apart")
        self._db.execute("""
            create or replace temporary table figures as
            select * exclude (addend, value, highest), sum(value) as value
            from figures group by all having not isnan(sum(value))
        """)

    def rows(self, query: str) -> pa.Table:
        return self._db.sql(query).to_arrow_table()

    def one(self, expression: str, condition: str = "true") -> Any:
        return self.rows(f"select {expression} from figures where {condition}")[0][0].as_py()

    def update(self, assignment: str, condition: str = "true") -> None:
        self._db.execute(f"update figures set {assignment} where {condition}")

    def drop(self, condition: str, why: str) -> None:
        if count := self.one("count(*)", condition):
            self._db.execute(f"delete from figures where {condition}")
            self.left_out.append(f"{why} ({count:,} cell{'s' * (count > 1)})")

    def _merge(self, condition: str, merged: str) -> None:
        """Replace the rows that meet the condition with the query's."""
        self._db.execute(f"create or replace temporary table merged as {merged}")
        self._db.execute(f"delete from figures where {condition}")
        self._db.execute("insert into figures by name from merged")

    def close_open_class(self) -> None:
        """Eurostat's open class starts after the oldest single age of its year."""
        oldest = "coalesce(max(age_to) filter (age_to = age_from and age_to > 4), max(age_to))"
        start = f"select {oldest} + 1 from figures as closed where closed.year = figures.year"
        self.update(f"age_from = coalesce(({start}), 0)", f"age_from = {ABOVE_THE_REST[0]}")

    def add_parts(self, additive: bool) -> None:
        """Islands make a province only if every one of them has a figure."""
        counts = self._territories.part_counts
        sizes = pa.table({"code": list(counts) or [""], "parts": list(counts.values()) or [0]})
        self._db.register("sizes", sizes)
        for column in ("region", "destination"):
            part = f"{column}_part"
            if not self.one("count(*)", f"{part} != ''"):
                continue
            others = f"* exclude (value, {part})"
            whole = f"select {others}, '' as {part}, sum(value) as value, count(*) as found"
            grouped = f"({whole} from figures where {part} != '' group by all)"
            complete = f"{additive} and found = (select parts from sizes where code = {column})"
            if lost := self.rows(f"from {grouped} where not ({complete})").num_rows:
                self.left_out.append(f"islands that do not add up to a province ({lost:,} cells)")
            self._merge(f"{part} != ''", f"select * exclude found from {grouped} where {complete}")

    def add_cohorts(self) -> None:
        summed = "select * exclude (value, birth_year), sum(value) as value"
        self._merge("true", f"{summed} from figures group by all")

    def complete(self, column: str, groups: tuple[str, str]) -> None:
        """Where only one group and the total are published, the other group is the difference."""
        first, second = groups
        self._db.execute(f"""
            insert into figures by name
            select * exclude (value, {column}),
                if(count_if({column} = '{first}') = 1, '{second}', '{first}') as {column},
                round(sum(if({column} = 'all', value, -value)), 9) as value
            from figures
            group by all
            having count(*) = 2 and count_if({column} = 'all') = 1
        """)

    def interpolate_to_january(self, elapsed: float) -> None:
        """From stocks counted when that part of a year had passed, in years with the same rows."""
        others = [column for column in KEY if column != "year"]
        same = " and ".join(f"earlier.{name} is not distinct from later.{name}" for name in others)
        self._merge(
            "true",
            f"""
            with sized as (select *, count(*) over (partition by year) as size from figures)
            select later.* exclude (size) replace (
                round({elapsed} * earlier.value + {1 - elapsed} * later.value, 6) as value
            )
            from sized as earlier join sized as later on later.year = earlier.year + 1 and {same}
            qualify count(*) over (partition by later.year) = greatest(earlier.size, later.size)
            """,
        )

    def drop_totals(self, prefer_nation: bool) -> None:
        """Keep the finest labels that each year has, one dimension after another."""
        regions = self._territories.regions

        def finest_places(present: Labels, ever: set[str]) -> Labels:
            """An area stands in for its regions in a year that lacks one which others have."""
            codes = {code for (code,) in present}
            if prefer_nation and regions.nation in codes:
                return {(regions.nation,)}
            whole = {
                above[-1]
                for code in _lowest(ever, regions) - codes
                if (above := [up for up in regions.lineage(code) if up in codes])
            }
            codes -= {code for area in whole for code in _below(area, codes, regions)}
            return {(code,) for code in _lowest(codes, regions)}

        def finest_groups(present: Labels) -> Labels:
            return present - {("all",)} or present

        before = self.one("count(*)")
        self._narrow(("age_from", "age_to"), finest_ages)
        for column in ("region", "destination"):
            ever = set(self.one(f"list(distinct {column})") or ())
            self._narrow((column,), partial(finest_places, ever=ever))
        for column in ("sex", "birthplace"):
            self._narrow((column,), finest_groups)
        if dropped := before - self.one("count(*)"):
            what = (
                "totals, and regional figures if any" if prefer_nation else "totals and subtotals"
            )
            self.left_out.append(f"{what} ({dropped:,} cell{'s' * (dropped > 1)})")

    def _narrow(self, columns: tuple[str, ...], choose: Callable[[Any], Any]) -> None:
        key = ["year", *columns]
        present = self.rows(f"select distinct {', '.join(key)} from figures")
        rows = list(zip(*present.to_pydict().values(), strict=True))
        by_year: dict[int, Labels] = defaultdict(set)
        for row in rows:
            by_year[row[0]].add(row[1:])
        chosen = {year: choose(labels) for year, labels in by_year.items()}
        if chosen == by_year:
            return
        is_unwanted = pa.array([row[1:] not in chosen[row[0]] for row in rows], pa.bool_())
        self._db.register("unwanted", present.filter(is_unwanted))
        same = " and ".join(f"figures.{name} is not distinct from unwanted.{name}" for name in key)
        self._db.execute(f"delete from figures using unwanted where {same}")
