"""Population projections as a SQL warehouse.

import cohortes

warehouse = cohortes.build()  # or cohortes.open("cohortes.duckdb")
warehouse.table("indicators", scenario="central")
warehouse.pyramid(year=2050)
"""

from typing import TYPE_CHECKING

from cohortes.errors import DataWarning, UserError

if TYPE_CHECKING:
    from cohortes.api import Listener, Warehouse, build, check, open, status, watch

__all__ = [
    "DataWarning",
    "Listener",
    "UserError",
    "Warehouse",
    "build",
    "check",
    "open",
    "status",
    "watch",
]


def __getattr__(name: str) -> object:
    """The API loads at first use, since every command and every model imports this package."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from cohortes import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
