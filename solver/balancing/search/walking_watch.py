"""The walking bound can take as long as several generations, so it is worked out beside them."""

from concurrent.futures import Future
from functools import partial

from solver.balancing.bounds.walking import walking_bound
from solver.balancing.kernels.arrays import LineArrays
from solver.balancing.model.problem import Problem, fitting
from solver.balancing.search.beam.scout import Challenge
from solver.balancing.search.goals import FewestWorkers, Goal
from solver.coin.run import Run

# The generations after which the bound is begun and taken up.
_BEGUN, _DUE = 6, 10


class WalkingWatch:
    def __init__(self, problem: Problem, line: LineArrays, goal: Goal, run: Run) -> None:
        self._problem = problem
        self._line = line
        self._goal = goal
        self._run = run
        self._pending: list[Future[int]] = []

    def review(self, generation: int) -> None:
        if isinstance(self._goal, FewestWorkers) and not self._goal.decided:
            takt = fitting(self._goal.takt)
            if generation == _BEGUN:
                bound = partial(walking_bound, self._problem, self._line, takt, self._run.halt)
                self._pending = [self._run.begin(bound)]
            elif generation == _DUE:
                for workers in self._run.outcomes(self._pending):
                    self._goal.refute(Challenge(workers - 1, takt))
