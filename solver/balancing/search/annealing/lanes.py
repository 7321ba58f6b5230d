"""The chains that run side by side: what each new one is after, and where it starts."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from solver.balancing.kernels.arrays import LineArrays
from solver.balancing.kernels.seats import workers_in
from solver.balancing.model.problem import Problem
from solver.balancing.search.annealing.chain import Chain, Course
from solver.balancing.search.beam.scout import Challenge
from solver.balancing.search.best_plans import BestPlans
from solver.balancing.search.goals import FewestWorkers
from solver.coin.run import Run
from solver.kernel import Ints

CHAINS = 8
_MOST_ROUNDS_PER_TASK = 300
# The share of chains that start from a plan of the archive instead of one sampled from H.
_WARM = 0.75
# Heats, as shares of the mean task time: at the start from a sample, from the archive and of a hunt, and at the end.
_COLD_HEAT, _WARM_HEAT, _HUNTING_HEAT, _LAST_HEAT = 0.08, 0.06, (0.03, 0.1), 0.005


class Lanes:
    """Chains get longer as the search goes on, so that there is a good answer early and a better one late."""

    def __init__(self, problem: Problem, line: LineArrays, best: BestPlans, run: Run) -> None:
        self._problem = problem
        self._line = line
        self._best = best
        self._goal = best.goal
        self._run = run
        self._chains: list[Chain | None] = [None] * CHAINS
        self._rounds = 0

    @property
    def scored(self) -> int:
        """The plans scored by the last errands."""
        return sum(chain.scored for chain in self._chains if chain)

    def errands(self, rounds: int, hunters: int, samples: Ints) -> list[Callable[[], Ints]]:
        """Carry each chain on for some rounds. Of the new ones, those in the first `hunters` lanes hunt."""
        self._rounds += rounds
        errands: list[Callable[[], Ints]] = []
        for lane, chain in enumerate(self._chains):
            if chain is None or chain.over or not self._is_current(chain.course):
                chain = self._chains[lane] = self._new_chain(rounds, lane < hunters, samples)
            front = self._best.archive.objectives[: 0 if chain.course.hunting else None]
            errands.append(partial(chain.work, rounds, front, self._best.tolerance, self._run.halt))
        return errands

    def _is_current(self, course: Course) -> bool:
        if course.hunting:
            return self._goal.is_open(Challenge(course.workers, course.takt))
        return (course.workers, course.takt) == (self._goal.workers, self._goal.takt)

    def _new_chain(self, slice_: int, hunting: bool, samples: Ints) -> Chain:
        random, today = self._run.random, self._best.today
        longest = min(_MOST_ROUNDS_PER_TASK * len(self._line.times), 0.8 * self._rounds)
        rounds = slice_ * max(1, round(longest * random.uniform(0.3, 1) / slice_))
        capped = self._problem.max_moves is not None
        # A chain keeps one matching to today's workers, so under a cap more of them must start afresh.
        warm = self._goal.reached and random.random() < (_WARM / 2 if capped else _WARM)
        course = self._hunt(rounds) if hunting else self._polish(rounds, warm)
        if capped or self._line.ruled:
            # Valid plans lie on islands, and it takes more heat to get from one to another.
            course = replace(course, first_heat=course.first_heat * 20 ** random.random())
        seats = self._elite(course) if warm else samples[random.integers(len(samples))]
        if (
            today is not None
            and not (warm and workers_in(seats) == course.workers)
            and random.random() < (0.7 if capped else 0.3)
        ):
            seats = today.resized(course.workers, random)
        elif self._line.walking and self._line.crossover and random.random() < (0.2 if warm else 0.5):
            pairs = int(len(seats) // 2 * np.clip(random.uniform(-0.5, 2), 0, 1))
            seats = self._best.codec.refold(seats, self._line.times, course.workers, pairs)
        elif workers_in(seats) != course.workers:
            seats = self._best.codec.recut(seats, self._line.times, course.workers)
        home = today.homes(seats) if today is not None and capped else None
        return Chain(self._problem, self._line, course, seats, home, random)

    def _hunt(self, rounds: int) -> Course:
        random, goal = self._run.random, self._goal
        challenge = goal.challenge(random.uniform(0.1, 1) ** 3)
        workers = challenge.workers
        if not goal.reached and isinstance(goal, FewestWorkers):
            # Under rules or a cap, a crew that works may be anywhere above the bound; look ever further up.
            spare = random.exponential(0.5 + 0.05 * goal.lower_bound + self._rounds / 5_000)
            workers = min(workers, goal.lower_bound + int(spare))
        return Course(workers, challenge.takt, rounds, random.uniform(*_HUNTING_HEAT), self._last_heat(), hunting=True)

    def _polish(self, rounds: int, warm: bool) -> Course:
        random = self._run.random
        lean = random.uniform(0.02, 0.98) if self._line.walking else 0.0
        heat = _WARM_HEAT * 3 ** random.uniform(-1, 1) if warm else _COLD_HEAT
        return Course(self._goal.workers, self._goal.takt, rounds, heat, self._last_heat(), lean)

    def _last_heat(self) -> float:
        """Without walking, loads can often be made equal to the last digit, which takes a colder end."""
        return _LAST_HEAT if self._line.walking else _LAST_HEAT * 20 ** -self._run.random.random()

    def _elite(self, course: Course) -> Ints:
        """The archive's best plan by the course's own weights."""
        archive = self._best.archive
        energies = archive.objectives @ np.array([(1 - course.lean) * self._goal.workers, course.lean])
        return archive.items[int(energies.argmin())].seats
