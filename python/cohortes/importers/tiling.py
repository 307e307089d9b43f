"""From a publisher's cells, totals and all, to rows that count nobody twice."""

from collections import defaultdict
from collections.abc import Callable
from typing import Any

import pyarrow as pa

from cohortes.dataset.grids import UnreadableError
from cohortes.dataset.schema import AGES
from cohortes.dataset.scratch import scratch_connection
from cohortes.importers.labels import ABOVE_THE_REST, ALL_AGES, Ages
from cohortes.importers.territories import Territories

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


class Figures:
    """A table of cells in DuckDB, narrowed step by step."""

    def __init__(self, cells: pa.Table, territories: Territories, left_out: list[str]) -> None:
        self._db = scratch_connection()
        self._territories, self._left_out = territories, left_out
        self._db.register("nation", pa.table({"code": [territories.regions.nation]}))
        self._db.register("cells", cells)
        self._db.execute(f"""
            create temporary table figures as
            select measure, {", ".join(KEY)}, region_part, destination_part,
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
        self._db.execute("alter table figures drop highest")

    def rows(self, query: str) -> pa.Table:
        return self._db.sql(query).to_arrow_table()

    def one(self, expression: str, condition: str = "true") -> Any:
        return self.rows(f"select {expression} from figures where {condition}")[0][0].as_py()

    def update(self, assignment: str, condition: str = "true") -> None:
        self._db.execute(f"update figures set {assignment} where {condition}")

    def drop(self, condition: str, why: str) -> None:
        if count := self.one("count(*)", condition):
            self._db.execute(f"delete from figures where {condition}")
            self._left_out.append(f"{why} ({count:,} cell{'s' * (count > 1)})")

    def _merge(self, condition: str, merged: str) -> None:
        """Replace the rows that meet the condition with the query's."""
        self._db.execute(f"create or replace temporary table merged as {merged}")
        self._db.execute(f"delete from figures where {condition}")
        self._db.execute("insert into figures by name from merged")

    def close_open_class(self) -> None:
        """Eurostat's open class starts after the oldest single age of its year."""
        start = "select max(age_to) + 1 from figures as closed where closed.year = figures.year"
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
                self._left_out.append(f"islands that do not add up to a province ({lost:,} cells)")
            self._merge(f"{part} != ''", f"select * exclude found from {grouped} where {complete}")

    def add_cohorts(self) -> None:
        summed = "select * exclude (value, birth_year), sum(value) as value"
        self._merge("true", f"{summed} from figures group by all")

    def complete_birthplaces(self) -> None:
        """Where only one group and the total are published, the other group is the difference."""
        self._db.execute("""
            insert into figures by name
            select * exclude (value, birthplace),
                if(count_if(birthplace = 'native') = 1, 'foreign', 'native') as birthplace,
                round(sum(if(birthplace = 'all', value, -value)), 9) as value
            from figures
            group by all
            having count(*) = 2 and count_if(birthplace = 'all') = 1
        """)

    def grand_totals(self) -> dict[int, float]:
        """The publisher's own total of each year that has one."""
        totals = self.rows(f"""
            select year, value from figures
            where region = {NATION} and destination = {NATION} and sex = 'all'
                and birthplace = 'all' and age_from = 0 and age_to is null
        """)
        return dict(zip(*totals.to_pydict().values(), strict=True))

    def drop_totals(self, prefer_nation: bool) -> None:
        """Keep the finest labels that each year has, one dimension after another."""
        regions = self._territories.regions

        def finest_places(present: Labels) -> Labels:
            if prefer_nation and (regions.nation,) in present:
                return {(regions.nation,)}
            wider = {up for (code,) in present for up in regions.lineage(code) if up != code}
            return {label for label in present if label[0] not in wider}

        def finest_groups(present: Labels) -> Labels:
            return present - {("all",)} or present

        before = self.one("count(*)")
        self._narrow(("age_from", "age_to"), finest_ages)
        for column in ("region", "destination"):
            self._narrow((column,), finest_places)
        for column in ("sex", "birthplace"):
            self._narrow((column,), finest_groups)
        if dropped := before - self.one("count(*)"):
            what = (
                "totals, and regional figures if any" if prefer_nation else "totals and subtotals"
            )
            self._left_out.append(f"{what} ({dropped:,} cell{'s' * (dropped > 1)})")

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
