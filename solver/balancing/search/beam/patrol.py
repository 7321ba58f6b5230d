"""The scouts of one search, each with a challenge from the goal."""

from collections.abc import Callable, Sequence
from functools import partial

from solver.balancing.search.beam.scout import Scout
from solver.balancing.search.goals import Goal
from solver.kernel import Flags, Ints

# How bold each scout's challenge is.
DARING = (0.0, 0.5, 0.2, 0.8)
_EFFORT_PER_ROUND = 3_000


class Patrol:
    """Has a scout for each daring, or none at all."""

    def __init__(self, scouts: list[Scout], goal: Goal, halt: Flags, darings: Sequence[float] = DARING) -> None:
        self._darings = darings
        self._scouts = scouts
        self._goal = goal
        self._halt = halt

    def __bool__(self) -> bool:
        return bool(self._scouts)

    def errands(self, rounds: float) -> list[Callable[[], Ints]]:
        if not rounds:
            return []
        for scout, daring in zip(self._scouts, self._darings, strict=True):
            if scout.challenge is None or not self._goal.is_open(scout.challenge):
                scout.take_on(self._goal.challenge(daring))
        effort = rounds * _EFFORT_PER_ROUND / len(self._scouts)
        return [partial(scout.work, effort, self._halt) for scout in self._scouts]

    def review(self) -> None:
        for scout in self._scouts:
            if scout.refuted and scout.challenge is not None:
                self._goal.refute(scout.challenge)
