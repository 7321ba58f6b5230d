"""What works beside the sampling on the paper's line: the beam's scouts, annealing chains and the priced bound."""

from collections.abc import Callable

from solver.balancing.bounds.packing import Bounds
from solver.balancing.kernels.arrays import LineArrays
from solver.balancing.model.problem import Problem
from solver.balancing.search.annealing.lanes import CHAINS
from solver.balancing.search.annealing.line_lanes import LineLanes
from solver.balancing.search.beam.patrol import DARING, Patrol
from solver.balancing.search.beam.scout import SOUND_FOR, Scout
from solver.balancing.search.best_plans import BestPlans
from solver.balancing.search.goals import FewestWorkers
from solver.balancing.search.pricer import Pricer
from solver.balancing.search.seat_encoding import SeatEncoding
from solver.coin.run import Run
from solver.kernel import Ints


class LineSupport:
    complete = False

    def __init__(
        self, problem: Problem, line: LineArrays, bounds: Bounds, encoding: SeatEncoding, best: BestPlans, run: Run
    ) -> None:
        self.known = [encoding.today.seats] if encoding.today else []
        self._line = line
        self._goal = best.goal
        self._lanes = LineLanes(problem, line, encoding, best, run)
        scouts = len(DARING) if SOUND_FOR.covers(problem) else 0
        self._patrol = Patrol(
            [Scout(line, bounds, number, run.random) for number in range(scouts)], best.goal, run.halt
        )
        self._pricer = Pricer(problem, line, best, run.halt)

    @property
    def scored(self) -> int:
        return self._lanes.scored

    def errands(self, rounds: int, hopeful: bool, samples: Ints) -> list[Callable[[], Ints]]:
        scouting, hunters = self._attention(hopeful)
        scouts = self._pricer.errands(rounds) + self._patrol.errands(rounds * scouting)
        return scouts + self._lanes.errands(int(rounds * (1 - scouting) / CHAINS), hunters, samples)

    def review(self) -> None:
        self._pricer.review()
        self._patrol.review()

    def _attention(self, hopeful: bool) -> tuple[float, int]:
        """The scouts' share of the work, and how many chains hunt for the goal instead of polishing the front."""
        if self._goal.decided:
            return 0.0, 0
        if not self._goal.reached or not self._patrol:
            return 0.2 * bool(self._patrol), 3 if self._goal.reached else CHAINS
        if not self._line.walking:
            return 0.4 if self._line.ruled else 0.85, 4
        if not isinstance(self._goal, FewestWorkers):
            return 0.3, 6
        return (0.3, 2) if hopeful else (0.1, 1)
