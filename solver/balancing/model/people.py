"""A person who can be given a job."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Person:
    """`times` holds their seconds for each task, or None where they cannot do it.

    Someone who is away stays in the problem's list, so that plans name the same people by the same indexes.
    """

    name: str
    times: tuple[float | None, ...]
    present: bool = True

    def __post_init__(self) -> None:
        object.__setattr__(self, "times", tuple(None if time is None else float(time) for time in self.times))
