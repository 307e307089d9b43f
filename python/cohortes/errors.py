"""The errors that reach users as a message instead of a traceback."""


class UserError(Exception):
    """Something the user can mend. The text gives the cause and the remedy."""

    def _render_traceback_(self) -> list[str]:
        """What IPython and notebooks show."""
        return [f"Error: {self}"]


class BusyError(UserError):
    """Another program is using the warehouse, so the same request may succeed later."""


class DataWarning(UserWarning):
    """A doubt about a dataset or its results, where there is no console to print it on."""
