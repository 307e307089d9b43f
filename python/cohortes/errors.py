"""The error that reaches users as a message instead of a traceback."""


class UserError(Exception):
    """Something the user can mend. The text gives the cause and the remedy."""
