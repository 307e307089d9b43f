"""The inverse of `what_if`: how much of one component it takes to reach a target."""

from cohortes.solving.calling import what_if
from cohortes.solving.meaning import explain
from cohortes.solving.scenario import write_scenario
from cohortes.solving.targets import Solution, solve

__all__ = ["Solution", "explain", "solve", "what_if", "write_scenario"]
