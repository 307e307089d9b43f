"""The warehouse's tables in PostgreSQL."""

from cohortes.publishing.transaction import publish

__all__ = ["publish"]
