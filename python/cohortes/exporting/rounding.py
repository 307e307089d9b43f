"""Whole persons that still add up."""

from cohortes.warehouse.catalog import Column, Table
from cohortes.warehouse.quoting import identifier

_COUNTS = {
    "births",
    "centenarians",
    "deaths",
    "emigration",
    "immigration",
    "internal_in",
    "internal_out",
    "migratory_growth",
    "moves",
    "natural_growth",
    "net_migration",
    "newborns",
    "population",
    "population_85_plus",
    "population_end",
    "population_start",
    "residual",
    "total_growth",
    "transfers",
    "women_15_49",
}


def counts_people(table: Table, column: Column) -> bool:
    return column.name in _COUNTS and {"scenario", "year"}.issubset(table.key)


def whole(table: Table, column: Column) -> str:
    """SQL for the steps of the rounded running total, within each scenario and year.

    The year's total is the rounded total. Each cell is within one person of its exact value, and
    so is the sum of any rows that follow one another in the key's order, such as a region's.
    """
    exact = f"{identifier(table.name, column.name)}::decimal(38, 12)"
    order = ", ".join(identifier(table.name, name) for name in table.key)
    running = f"sum({exact}) over (partition by scenario, year order by {order})"
    return f"(floor({running} + 0.5) - floor({running} - {exact} + 0.5))::bigint"
