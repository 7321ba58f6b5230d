"""The best plans that a search has met."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.balancing.kernels.arrays import LineArrays
from solver.balancing.kernels.seats import SeatCodec, workers_in
from solver.balancing.model.plan import Plan
from solver.balancing.model.problem import Problem
from solver.balancing.plans.front import ROUNDING, presented, ranked_front
from solver.balancing.plans.result import Result
from solver.balancing.plans.scoring import Score
from solver.balancing.search.annealing.state import State, measure, new_state
from solver.balancing.search.goals import Goal, ShortestCycle
from solver.balancing.search.today import Today
from solver.coin.archive import Archive
from solver.coin.stop import Status
from solver.kernel import Floats, Ints

WORKERS, DEVIATION, WALKING, CYCLE, BROKEN = range(5)
OBJECTIVES = slice(DEVIATION, WALKING + 1)


class Batch(NamedTuple):
    """Plans, one in each row: their seats, their permutation for H, and their figures in the columns above."""

    seats: Ints
    picks: Ints
    figures: Floats


@dataclass
class Entry:
    seats: Ints
    scored: tuple[Plan, Score] | None = None


class BestPlans:
    """The archive holds only plans that are as good as any in the goal.

    `gain` is by how much the last plans moved the front, in shares of takt; infinite if they bettered the goal.
    """

    def __init__(self, problem: Problem, line: LineArrays, goal: Goal, capacity: int) -> None:
        self.goal = goal
        self.codec = SeatCodec(problem)
        self.today = Today(problem, problem.today, self.codec) if problem.today else None
        self.archive: Archive[Entry] = Archive(2)
        self.gain = 0.0
        self._problem = problem
        self._line = line
        self._capacity = capacity
        self._state = new_state(len(problem.times))

    @property
    def tolerance(self) -> float:
        return ROUNDING * self.goal.takt

    def figures(self, seats: Ints, state: State | None = None) -> Floats:
        """Another thread must bring its own state."""
        figures = np.empty((len(seats), 5))
        about_takt = self._problem.deviation == "takt"
        measure(self._line, state or self._state, seats, float(self.goal.takt), about_takt, figures)
        return figures

    def batch(self, seats: Ints) -> Batch:
        picks = np.array([self.codec.picks(row) for row in seats], np.int32).reshape(seats.shape)
        return Batch(seats, picks, self.figures(seats))

    def admit(self, batch: Batch) -> bool:
        """Take in what is better. Moves over the cap are added to the batch's broken rules."""
        seats, _, figures = batch
        if self.today is not None and self._problem.max_moves is not None:
            figures[:, BROKEN] += [self.today.excess_moves(row) for row in seats]
        self.gain = 0.0
        if len(rows := self._allowed(figures)):
            best = rows[self.goal.tiers(figures[rows, WORKERS], figures[rows, CYCLE]).argmin()]
            self._lead_with(self._for_the_whole_crew(seats[best]))
            rows = self._allowed(figures)
            rows = rows[figures[rows, WORKERS] == self.goal.workers]
            stale = self.gain == np.inf and self._problem.deviation == "takt"
            self._offer(seats[rows], self.figures(seats[rows]) if stale else figures[rows])
        return self.gain > 0

    def result(self, status: Status) -> Result:
        problem = self._problem if self._problem.takt == self.goal.takt else replace(self._problem, takt=self.goal.takt)
        scored = []
        for entry in self.archive.items:
            if entry.scored is None:
                entry.scored = presented(problem, self.codec.plan(entry.seats))
            scored.append(entry.scored)
        plans, scores = ranked_front(scored, problem.takt)
        bound, cycle_bound = self.goal.lower_bound, self.goal.cycle_bound
        return Result(
            problem=problem, plans=plans, scores=scores, lower_bound=bound, status=status, cycle_bound=cycle_bound
        )

    def _allowed(self, figures: Floats) -> NDArray[np.intp]:
        return np.flatnonzero((figures[:, BROKEN] == 0) & self.goal.allows(figures[:, WORKERS], figures[:, CYCLE]))

    def _lead_with(self, seats: Ints) -> None:
        figures = self.figures(seats[None])[0]
        if self.goal.improve(int(figures[WORKERS]), float(figures[CYCLE])):
            self.archive = Archive(2, self._capacity, self.tolerance)
            self._offer(seats[None], self.figures(seats[None]))
            self.gain = np.inf

    def _offer(self, seats: Ints, figures: Floats) -> None:
        objectives = figures[:, OBJECTIVES]
        scale = np.array([1, 1 / self.goal.workers]) / (self.goal.takt or 1.0)
        gain = self.archive.shortfall(objectives, scale)
        rows = np.flatnonzero(gain > 0)
        if self.archive.offer(objectives[rows], [Entry(seats[row].copy()) for row in rows]):
            self.gain = max(self.gain, float(gain.max()))

    def _for_the_whole_crew(self, seats: Ints) -> Ints:
        """Split the busiest jobs until all of a given crew have work, as far as the rules allow."""
        crew = self.goal.crew if isinstance(self.goal, ShortestCycle) else 0
        while workers_in(seats) < crew:
            work = np.bincount(seats >> 1, self._line.times)
            shared = np.flatnonzero(np.bincount(seats >> 1) > 1)
            splits = (self.codec.split(seats, worker) for worker in shared[np.argsort(-work[shared])][:8])
            if (split := next(filter(self._keeps_the_rules, splits), None)) is None:
                break
            seats = split
        return seats

    def _keeps_the_rules(self, seats: Ints) -> bool:
        broken = self._line.ruled and self.figures(seats[None])[0, BROKEN] > 0
        return not broken and (self.today is None or self.today.excess_moves(seats) == 0)
