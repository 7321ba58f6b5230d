"""The errors that the solver raises for what it is given."""

from collections.abc import Iterable


class ProblemError(ValueError):
    """A problem that cannot be solved as stated. The message is a sentence for the user, with the remedy."""

    def __init__(self, message: str, tasks: Iterable[int] = ()) -> None:
        super().__init__(message)
        self.tasks = tuple(tasks)


class TooLong(ProblemError):
    """Work that is longer than takt, and that a team could share."""
