"""The warehouse's tables in PostgreSQL."""

from cohortes.publishing.postgres import publish

__all__ = ["publish"]
