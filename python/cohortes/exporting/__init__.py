"""The warehouse's tables as files for other tools."""

from cohortes.exporting.files import Exported, Request, export

__all__ = ["Exported", "Request", "export"]
