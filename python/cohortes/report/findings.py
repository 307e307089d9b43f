"""What the figures say, in sentences: the opening, and a line for each section."""

from collections import Counter
from dataclasses import dataclass

from cohortes.report.editions import Revision
from cohortes.report.language import Language
from cohortes.report.published import Years
from cohortes.report.results import Row
from cohortes.report.selection import Selection, comparable


@dataclass(frozen=True)
class Findings:
    language: Language
    selection: Selection
    interval: Row | None  # of the population at the horizon
    path: Years  # the lead's population

    @property
    def lead(self) -> Row:
        return self.selection.lead

    def _say(self, key: str, **values: object) -> str:
        years = {name: self.lead[name] for name in ("scenario", "base_year", "horizon")}
        return self.language.say(
            f"findings.{key}", **years, last_year=self.lead["horizon"] - 1, **values
        )

    def _ends(self, name: str, decimals: int = 1) -> dict[str, str]:
        return {
            f"{name}_{end}": self.language.number(self.lead[f"{name}_{end}"], decimals)
            for end in ("start", "end")
        }

    def headline(self, nation: str) -> str:
        people = self.language.people(self.lead["population_end"], noun=True)
        return self._say("headline", nation=nation, people=people)

    def change(self) -> str:
        start, end = self.lead["population_start"], self.lead["population_end"]
        return self._say(
            "grows" if end >= start else "shrinks",
            start=self.language.people(start),
            change=self.language.percent(abs(self.lead["change"] or 0)),
        )

    def peak(self) -> str:
        year = self.lead["peak_year"]
        ends = {self.lead["base_year"]: "peak_at_start", self.lead["horizon"]: "peak_at_end"}
        is_level = self.lead["population_end"] > 0.99 * self.lead["peak_population"]
        key = ends.get(year, "plateau" if is_level else "peak")
        return self._say(key, year=year, people=self.language.people(self.lead["peak_population"]))

    def drivers(self) -> str:
        natural, net = self.lead["natural_growth"], self.lead["net_migration"]
        migration = "no_migration" if abs(net) < 0.5 else "gain" if net > 0 else "loss"
        return self._say(
            "drivers",
            natural=self._say(
                "more_births" if natural >= 0 else "more_deaths",
                people=self.language.people(abs(natural)),
            ),
            migration=self._say(migration, people=self.language.people(abs(net))),
        )

    def span(self) -> str:
        """The range at the horizon in a few words: the interval, or else the scenarios'."""
        ends = [each["population_end"] for each in comparable(self.selection.listed, self.lead)]
        if self.interval:
            key, ends = "span_interval", [self.interval["lower_80"], self.interval["upper_80"]]
        else:
            key = "span_scenarios" if len(ends) > 1 else "span_none"
        return self._say(key, **self.language.between(ends[0], ends[-1]))

    def uncertainty(self, *, is_stated: bool) -> str:
        """`is_stated` if the path is someone's assumption, and not the methods' own forecast."""
        if not self.interval:
            return ""
        likely, wide = (
            self.language.between(self.interval[f"lower_{level}"], self.interval[f"upper_{level}"])
            for level in (80, 95)
        )
        ranges = self._say("interval", **likely, lowest=wide["low"], highest=wide["high"])
        return f"{ranges} {self._say('interval_caveat')}" if is_stated else ranges

    def scenario_range(self) -> str:
        """Of the lead's variants, or else of those of its previous edition."""
        ranked = comparable(self.selection.listed, self.lead)
        if len(ranked) < 2 and self.selection.previous:
            ranked = comparable(self.selection.listed, self.selection.previous)
        if len(ranked) < 2:
            return ""
        starts = {each["base_year"] for each in self.selection.listed}
        return self._say(
            "scenario_range" if self.lead in ranked and len(starts) == 1 else "range_by_start",
            start=ranked[0]["base_year"],
            end=ranked[0]["horizon"],
            count=len(ranked),
            lowest=ranked[0]["scenario"],
            highest=ranked[-1]["scenario"],
            low=self.language.people(ranked[0]["population_end"]),
            high=self.language.people(ranked[-1]["population_end"]),
        )

    def revision(self, revision: Revision) -> str:
        gap = revision.gap["new"] - revision.gap["old"]
        return self._say(
            "same" if abs(gap) < 0.5 else "above" if gap > 0 else "below",
            previous=revision.previous["scenario"],
            start=revision.previous["base_year"],
            year=revision.gap["year"],
            gap=self.language.people(abs(gap), noun=True),
            old=self.language.people(revision.gap["old"]),
        )

    def revision_causes(self, revision: Revision) -> str:
        flows = {
            flow: self._say(
                f"{flow}_{'add' if revision.gap[flow] >= 0 else 'take'}",
                people=self.language.people(revision.gap[flow], signed=True),
            )
            for flow in ("births", "deaths", "migration")
        }
        start = self.language.people(revision.gap["start"], signed=True)
        return self._say("revision_causes", start=start, **flows)

    def published(self, paths: dict[str, dict[str, Years]], current: dict[str, list[str]]) -> str:
        """The span of the current projections, in the last year that most of them have."""
        totals = {name: paths["population"][name] for name in current.get("population", [])}
        years = Counter(
            year for path in totals.values() for year in path if year > self.lead["base_year"]
        )
        if not years:
            return ""
        year = max(years, key=lambda year: (years[year], year))
        ranked = sorted((path[year], name) for name, path in totals.items() if year in path)
        (low, lowest), (high, highest) = ranked[0], ranked[-1]
        return self._say(
            "published" if len(ranked) > 1 else "published_one",
            year=year,
            low=self.language.people(low),
            high=self.language.people(high),
            lowest=lowest,
            highest=highest,
            own=self.language.people(self.path[year]),
        )

    def ageing(self) -> str:
        return self._say("ageing", **self._ends("median_age"), **self._ends("old_dependency", 0))

    def natural_growth(self) -> str:
        deficits, years = self.lead["deficit_years"], self.lead["horizon"] - self.lead["base_year"]
        key = "no_deficit" if not deficits else "deficit" if len(deficits) == years else "deficits"
        return self._say(key, years=self.language.years(deficits or []))

    def fertility(self) -> str:
        return self._say("fertility", **self._ends("tfr", 2), **self._ends("mean_age_childbearing"))

    def mortality(self) -> str:
        return self._say("mortality", **self._ends("e0_female"), **self._ends("e0_male"))

    def migration(self) -> str:
        ends = {
            end: self.language.people(self.lead[f"net_migration_{end}"]) for end in ("start", "end")
        }
        sentences = [self._say("migration", **ends)]
        if self.lead["share_foreign_born_end"] is not None:
            sentences.append(self._say("foreign_born", **self._ends("share_foreign_born")))
        return " ".join(sentences)

    def regions(self, changes: dict[str, float], names: dict[str, str]) -> str:
        """`changes` are each region's, in percent, over the regional scenario's years."""
        scenario = self.selection.regional
        if not scenario or len(changes) < 2:
            return ""
        lowest, *_, highest = sorted(changes, key=lambda region: changes[region])
        return self._say(
            "regions",
            regional_scenario=scenario["scenario"],
            start=scenario["base_year"],
            end=scenario["regional_horizon"],
            growing=sum(change > 0 for change in changes.values()),
            count=len(names),
            lowest=names[lowest],
            highest=names[highest],
            low=self.language.percent(changes[lowest], signed=True),
            high=self.language.percent(changes[highest], signed=True),
        )

    def accuracy(self, typical: Row | None) -> str:
        if not typical:
            return ""
        return self._say(
            "accuracy",
            ahead=self._say(
                "year_ahead" if typical["years_ahead"] == 1 else "years_ahead",
                years=typical["years_ahead"],
            ),
            mean=self.language.percent(typical["mean_error"], 2),
            worst=self.language.percent(typical["worst_error"], 2),
        )

    def quality(self, sources: list[Row]) -> str:
        misfits = [each for each in sources if (each["misfit"] or 0) > 0.01]
        if not misfits:
            return self._say("quality_exact")
        worst = max(misfits, key=lambda each: each["misfit"])
        misfit = self.language.percent(worst["misfit"], 2)
        return self._say("quality", misfit=misfit, source=worst["source"])
