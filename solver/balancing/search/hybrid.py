"""COIN with help: scouts and annealing chains work beside the sampling, and all their plans teach H."""

from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import Any

import numpy as np

from solver.balancing.bounds.packing import Bounds
from solver.balancing.bounds.walking import walking_bound
from solver.balancing.kernels.arrays import LineArrays
from solver.balancing.model.problem import Problem, fitting
from solver.balancing.search.annealing.lanes import CHAINS, Lanes
from solver.balancing.search.beam.scout import SOUND_FOR as SCOUTS_SOUND_FOR
from solver.balancing.search.beam.scout import Challenge, Scout
from solver.balancing.search.best_plans import OBJECTIVES, Batch, BestPlans
from solver.balancing.search.goals import FewestWorkers
from solver.balancing.search.plain import PlainSearch, joined, longest_wait
from solver.coin.chance import new_stream
from solver.coin.parameters import Parameters
from solver.coin.run import Run
from solver.coin.selection import select
from solver.coin.stop import Status
from solver.kernel import Ints

# Work is measured in rounds of a chain, some 15 microseconds each. Generations start short and grow to the most.
_FIRST_ROUNDS, _GROWTH, _MOST_ROUNDS = 400, 1.3, 6_500
_SCOUT_EFFORT_PER_ROUND = 3_000
# How bold each scout's challenge is.
_DARING = (0.0, 0.5, 0.2, 0.8)
# The goal gets most attention for this long after it was last bettered.
_HOPEFUL_ROUNDS = 200_000
_PATIENCE_PER_TASK = 800
# A front that moves by less than this share of takt has not moved for the user.
_NOTABLE_GAIN = 5e-4
# The generations after which the walking bound is begun and taken up.
_BOUND_BEGUN, _BOUND_DUE = 6, 10
_TEACHERS = 8


class HybridSearch(PlainSearch):
    def __init__(
        self,
        problem: Problem,
        line: LineArrays,
        bounds: Bounds,
        best: BestPlans,
        parameters: Parameters,
        run: Run,
        known: list[Ints],
    ) -> None:
        super().__init__(line, best, parameters, run)
        self._problem = problem
        self._bias = (line.times / (line.times.max() or 1.0)) ** 2 + 1e-3
        self._known = [*known, best.today.seats] if best.today else known
        self._lanes = Lanes(problem, line, best, run)
        scouts = len(_DARING) if SCOUTS_SOUND_FOR.covers(problem) else 0
        self._scouts = [Scout(line, bounds, number, run.random) for number in range(scouts)]
        self._bounding: list[Future[int]] = []
        self._samples = np.empty((0, len(line.times)), np.int32)
        self._rounds = self._rounds_at_goal = self._rounds_at_gain = 0

    def settled(self, status: Status) -> bool:
        """Once the search has gone without notable gain for as long as it took to get there."""
        count = len(self._bias)
        if not self.reached:
            return status.seconds > 3 * longest_wait(count)
        patience = max(_PATIENCE_PER_TASK * count, self._rounds_at_gain)
        return self._rounds - self._rounds_at_gain > patience or status.seconds > longest_wait(count)

    def advance(self) -> bool:
        self._generation += 1
        if self._generation == 1:
            return self._first_plans()
        if self._generation == 2:
            self._goal.tighten()
        rounds = int(min(_MOST_ROUNDS, _FIRST_ROUNDS * _GROWTH ** min(self._generation, 99)))
        self._rounds += rounds
        scouting, hunters = self._attention()
        improving = self._scout_errands(rounds * scouting)
        improving += self._lanes.errands(int(rounds * (1 - scouting) / CHAINS), hunters, self._samples)
        errands: list[Callable[[], Any]] = [*improving, *self._sampling_errands(self._population)]
        outcomes = self._run.together(errands)
        self._bound_walking()
        found, sampled = outcomes[: len(improving)], joined(outcomes[len(improving) :])
        for scout in self._scouts:
            if scout.refuted and scout.challenge is not None:
                self._goal.refute(scout.challenge)
        self._run.evaluations += len(sampled.seats) + self._lanes.scored
        batch = joined([sampled, self._best.batch(np.concatenate([*found, self._teachers()]))])
        improved = self._admit(batch)
        # Equation 1 was made for hundreds of generations; the hybrid has time for a few dozen.
        self._learn(batch, max(1.0, len(self._bias) / 5))
        self._samples = sampled.seats[select(sampled.figures[:, OBJECTIVES], 0.1, self._tiers(sampled.figures))[0]]
        return improved

    def _first_plans(self) -> bool:
        """A plan at once: the longest task that fits goes first. Today's plan and any others known compete too."""
        limits = np.unique(self._goal.limits(24, self._run.random))[::-1].copy()
        batch = self._sample(limits, new_stream(self._run.random), greedy=True)
        if self._known:
            batch = joined([self._best.batch(np.array(self._known)), batch])
        self._samples = batch.seats
        self._run.evaluations += len(batch.seats)
        return self._admit(batch)

    def _attention(self) -> tuple[float, int]:
        """The scouts' share of the work, and how many chains hunt for the goal instead of polishing the front."""
        hopeful = self._rounds - self._rounds_at_goal < _HOPEFUL_ROUNDS
        if self._goal.decided:
            return 0.0, 0
        if not self._goal.reached or not self._scouts:
            return 0.2 * bool(self._scouts), 3 if self._goal.reached else CHAINS
        if not self._line.walking:
            return 0.4 if self._line.ruled else 0.85, 4
        if not isinstance(self._goal, FewestWorkers):
            return 0.3, 6
        return (0.3, 2) if hopeful else (0.1, 1)

    def _scout_errands(self, rounds: float) -> list[Callable[[], Ints]]:
        if not rounds:
            return []
        for scout, daring in zip(self._scouts, _DARING, strict=True):
            if scout.challenge is None or not self._goal.is_open(scout.challenge):
                scout.take_on(self._goal.challenge(daring))
        effort = rounds * _SCOUT_EFFORT_PER_ROUND / len(self._scouts)
        return [partial(scout.work, effort, self._run.halt) for scout in self._scouts]

    def _bound_walking(self) -> None:
        """The bound can take as long as several generations, so it is worked out beside them."""
        if isinstance(self._goal, FewestWorkers) and not self._goal.decided:
            takt = fitting(self._goal.takt)
            if self._generation == _BOUND_BEGUN:
                self._bounding = [
                    self._run.begin(partial(walking_bound, self._problem, self._line, takt, self._run.halt))
                ]
            elif self._generation == _BOUND_DUE:
                for bound in self._run.outcomes(self._bounding):
                    self._goal.refute(Challenge(bound - 1, takt))

    def _teachers(self) -> Ints:
        """Some of the archive's plans, so that H goes on learning from them when nothing new is found."""
        items = self._best.archive.items
        chosen = self._run.random.permutation(len(items))[:_TEACHERS]
        return np.array([items[index].seats for index in chosen], np.int32).reshape(-1, len(self._bias))

    def _admit(self, batch: Batch) -> bool:
        improved = self._best.admit(batch)
        if self._best.gain == np.inf:
            self._rounds_at_goal = self._rounds
        if self._best.gain > _NOTABLE_GAIN:
            self._rounds_at_gain = self._rounds
        return improved
