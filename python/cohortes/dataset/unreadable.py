"""The error of a file that cannot be understood."""

from cohortes.errors import UserError


class UnreadableError(UserError):
    """Whoever opened the file adds its name."""

    def __init__(self, cause: str, remedy: str, row: int | None = None) -> None:
        super().__init__(f"{cause}. {remedy}.")
        self.cause, self.remedy, self.row = cause, remedy, row
