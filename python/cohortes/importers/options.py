"""What the user can tell about a file that does not say it."""

from dataclasses import dataclass

# The last three exist only as official projections.
SERIES = (
    "population",
    "births",
    "fertility_rates",
    "deaths",
    "immigration",
    "emigration",
    "internal_migration",
    "life_tables",
    "life_expectancy",
    "qx",
    "tfr",
    "mean_age_childbearing",
)


@dataclass(frozen=True)
class Options:
    series: str | None = None
    source: str | None = None
    origin: str | None = None
    select: tuple[str, ...] = ()
    region: str | None = None
    year: int | None = None
    per: int | None = None
    decimal: str | None = None
    nationality_as_birthplace: bool = False
