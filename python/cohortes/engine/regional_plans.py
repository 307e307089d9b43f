"""A regional year with its figures by age, and what a scenario's own schedules make of it.

A `Plan` is what goes into the regional recurrence, and an `Outcome` is what came of it. Its
rates include the consistency factors, and are the plan that later changes start from.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from cohortes.engine import fertility, regional
from cohortes.engine.axes import FEMALE, Array, Mask, Regional, ratio


@dataclass(frozen=True)
class LifeTables:
    qx: Array  # sex, age, region
    ax: Array

    def scaled(self, factor: Array) -> "LifeTables":
        """With the hazards multiplied, as the macro `scale_hazards` does."""
        ax = self.ax.copy()
        ax[:, -1] /= np.broadcast_to(factor, ax.shape)[:, -1]
        return LifeTables(1 - (1 - self.qx) ** factor, ax)


@dataclass(frozen=True)
class Plan:
    given: regional.Assumptions
    life_tables: LifeTables
    # With the nation's immigrants by cohort, the regions that are not held make up that sum.
    national_immigration: Array | None = None
    immigration_held: Mask | None = None

    def balanced(self) -> regional.Assumptions:
        flows = regional.Risk(
            self.given.immigration, self.national_immigration, self.immigration_held
        )
        immigration = flows.rates * flows.factors(np.ones(1))
        return replace(self.given, immigration=immigration)

    def apart_from_the_nation(self) -> "Plan":
        given = self.given
        free = replace(
            given,
            mortality=regional.Risk(given.mortality.rates, None),
            emigration=regional.Risk(given.emigration.rates, None),
            naturalisation=given.naturalisation and regional.Risk(given.naturalisation.rates, None),
            national_births=None,
        )
        return Plan(free, self.life_tables)


@dataclass(frozen=True)
class Outcome:
    stock: Regional  # on 1 January, by age
    plan: Plan
    year: regional.Year

    @property
    def people(self) -> Regional:
        """The mean number of each age in the year."""
        return (self.stock + self.year.end) / 2

    @cached_property
    def fertility_by_age(self) -> Array:
        factors = self.plan.given.mothers.factors(self.year.exposure[FEMALE])
        return self.plan.given.fertility_by_age * _at_age(factors, 1)

    @cached_property
    def life_tables(self) -> LifeTables:
        """One table serves both birthplaces, so it takes the mean of their factors."""
        risk = self.plan.given.mortality
        expected = risk.rates * self.year.exposure
        weights = np.broadcast_to(expected.sum(axis=-1, keepdims=True), expected.shape) + 1e-300
        factors = np.broadcast_to(risk.factors(self.year.exposure), expected.shape)
        factors = np.maximum(np.average(factors, 1, weights), 1e-9)
        return self.plan.life_tables.scaled(_at_age(factors, 1))

    def as_plan(self) -> Plan:
        """The plan that gives this outcome with factors of 1."""
        given, year = self.plan.given, self.year
        by_cohort = fertility.to_cohorts(self.fertility_by_age, 1)
        emigration = given.emigration.rates * given.emigration.factors(year.exposure)
        settled = replace(
            given,
            mortality=replace(given.mortality, rates=year.mortality_rate),
            emigration=replace(given.emigration, rates=emigration),
            immigration=year.immigration,
            fertility_by_age=self.fertility_by_age,
            fertility_correction=ratio(year.fertility_rate, by_cohort, 1.0),
        )
        return replace(self.plan, given=settled, life_tables=self.life_tables)


@dataclass(frozen=True)
class Schedules:
    """One year of a scenario's schedules for its regions. NaN where there is none."""

    mortality_rate: Regional
    life_tables: LifeTables
    fertility_by_age: Array
    fertility_correction: Array
    immigration: Regional
    emigration_rate: Regional
    emigrants: Regional
    naturalisation_rate: Regional

    def over(self, plan: Plan) -> Plan:
        given = plan.given
        emigrants = np.nan_to_num(self.emigrants)
        emigration = _held(
            given.emigration, np.where(np.isnan(self.emigrants), self.emigration_rate, 0)
        )
        if emigration.national_events is not None:
            asked = emigrants.sum(axis=-1)
            emigrants *= np.minimum(ratio(emigration.national_events, asked), 1)[..., None]
            left = np.maximum(emigration.national_events - asked, 0)
            emigration = replace(emigration, national_events=left)
        naturalisation = given.naturalisation
        if not np.isnan(self.naturalisation_rate).all():
            events = None if given.national_births is None else np.zeros(emigrants.shape[:-1])
            nobody = regional.Risk(np.zeros(emigrants.shape), events)
            naturalisation = _held(naturalisation or nobody, self.naturalisation_rate)
        scheduled = replace(
            given,
            mortality=_held(given.mortality, self.mortality_rate),
            emigration=emigration,
            emigrants=emigrants,
            naturalisation=naturalisation,
            immigration=_or(self.immigration, given.immigration),
            fertility_by_age=_or(self.fertility_by_age, given.fertility_by_age),
            fertility_correction=_or(self.fertility_correction, given.fertility_correction),
            fertility_held=~np.isnan(self.fertility_by_age),
        )
        own, usual = self.life_tables, plan.life_tables
        tables = LifeTables(_or(own.qx, usual.qx), _or(own.ax, usual.ax))
        return Plan(scheduled, tables, plan.national_immigration, ~np.isnan(self.immigration))


def _or(own: Array, usual: Array | float) -> Array:
    return np.where(np.isnan(own), usual, own)


def _held(risk: regional.Risk, own: Array) -> regional.Risk:
    return regional.Risk(_or(own, risk.rates), risk.national_events, ~np.isnan(own))


def _at_age(by_cohort: Array, axis: int) -> Array:
    """The mean over the two cohorts that live through each age."""
    ages = np.arange(by_cohort.shape[axis])
    return np.asarray(by_cohort + by_cohort.take(np.minimum(ages + 1, ages[-1]), axis)) / 2
