"""The method that each component really followed, in words.

A setting only asks for a method. A schedule replaces it, and some give way to another when they
have no hypothesis to run to.
"""

from dataclasses import dataclass

from cohortes.report.language import Language
from cohortes.report.measures import GROSS_FLOWS
from cohortes.report.results import Results, Row

_MIGRATION = ("immigration", "emigration", "net_migration", "emigration_index")


@dataclass(frozen=True)
class Methods:
    language: Language
    scenario: Row  # of `methods.sql`
    schedules: list[Row]

    def in_words(self) -> dict[str, str]:
        described = {
            "fertility": self._fertility(),
            "mortality": self._mortality(),
            "migration": self._migration(),
            "regions": self._regions(),
        }
        return {name: " ".join(said) for name, said in described.items() if said}

    @property
    def scheduled(self) -> set[str]:
        return {each["component"] for each in self.schedules if not each["region_names"]}

    @property
    def scheduled_gross_flows(self) -> set[str]:
        return GROSS_FLOWS & {each.removesuffix("_rate") for each in self.scheduled}

    @property
    def scheduled_flows(self) -> set[str]:
        return GROSS_FLOWS if "net_migration" in self.scheduled else self.scheduled_gross_flows

    @property
    def is_stated(self) -> bool:
        return bool(self.scheduled or self._if_stated("tfr", "life_expectancy", *_MIGRATION))

    def _say(self, key: str, **values: object) -> str:
        return self.language.say(f"methods.{key}", **values)

    def _if_stated(self, *parameters: str) -> list[str]:
        is_stated = not set(parameters).isdisjoint(self.scenario["parameters"])
        return [self._say("level_stated")] if is_stated else []

    def _fertility(self) -> list[str]:
        method = self.scenario["settings"]["fertility_method"]
        if "fertility_rate" in self.scheduled:
            said = [self._say("scheduled")]
        else:
            said = [self._say(f"fertility_{'constant' if method == 'beta' else method}")]
        if "mean_age_childbearing" in self.scenario["parameters"]:
            said.append(self._say("fertility_beta"))
        return said + self._if_stated("tfr")

    def _mortality(self) -> list[str]:
        stated = self._if_stated("life_expectancy")
        if self.scheduled & {"qx", "death_rate"}:
            return [self._say("scheduled"), *stated]
        by_sex = {plan["sex"]: self._life_tables(plan) for plan in self.scenario["mortality"]}
        if len(set(by_sex.values())) == 1:
            return [next(iter(by_sex.values())), *stated]
        each = [f"{self.language.term('people', sex)}: {said}" for sex, said in by_sex.items()]
        return each + stated

    def _life_tables(self, plan: Row) -> str:
        said = [self._say("mortality_pooled")] if plan["method"] == "pooled" else []
        if plan["method"] in ("model_table", "pooled"):
            said.append(self._say(f"ages_{plan['age_pattern']}", family=plan["model_family"]))
        else:
            said.append(self._say(f"mortality_{plan['method']}"))
        return " ".join(said + [self._say("mortality_smoothed")] * plan["is_smoothed"])

    def _migration(self) -> list[str]:
        method = self.scenario["settings"]["immigration_method"]
        flows = self.scheduled_flows
        if len(flows) == 2:
            said = [self._say("scheduled")]
        elif method == "pooled" and not flows:
            said = [self._say("migration_pooled")]
        else:
            immigration = "origin_rates" if method == "origin_rates" else "observed"
            said = [
                self._say(f"immigration_{'scheduled' if 'immigration' in flows else immigration}"),
                self._say(f"emigration_{'scheduled' if 'emigration' in flows else 'observed'}"),
            ]
        return said + self._if_stated(*_MIGRATION)

    def _regions(self) -> list[str]:
        has_schedules = any(each["region_names"] for each in self.schedules)
        if not (has_schedules or self.scenario["has_regional_hypotheses"]):
            return []
        return [self._say(self.scenario["settings"]["regional_balance"])]


def by_scenario(results: Results, language: Language) -> dict[str, Methods]:
    schedules = results.rows("schedules") if results.has("schedules") else []
    return {
        row["scenario"]: Methods(
            language, row, [each for each in schedules if each["scenario"] == row["scenario"]]
        )
        for row in results.rows("methods")
    }
