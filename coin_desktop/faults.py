"""Faults in what the user gave us: each names the place and the remedy."""

from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass


@dataclass(frozen=True)
class Fault:
    """`place` leads the message, as `Tasks!D9` does. `row` (a task index) and `field` let the window mark it.

    `field` is an attribute name of Task or Settings, or "path", "mix" or "baseline". Where it is "benches",
    "machines" or "staff", `entry` is an index into that list of the study.
    `offer` names a setting, such as "share", that mends the fault when it is switched on.
    """

    message: str
    place: str = ""
    row: int | None = None
    field: str = ""
    _: KW_ONLY
    entry: int | None = None
    offer: str = ""

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class InputError(ValueError):
    """All the faults found in a file or a study, one on each line of the message."""

    def __init__(self, faults: str | Fault | Iterable[Fault]) -> None:
        if isinstance(faults, str):
            faults = Fault(faults)
        self.faults = (faults,) if isinstance(faults, Fault) else tuple(faults)
        super().__init__("\n".join(map(str, self.faults)))
