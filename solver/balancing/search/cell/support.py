"""What works beside the sampling in a cell."""

from collections.abc import Callable

from solver.balancing.bounds.cell import CellBounds
from solver.balancing.model.problem import Problem
from solver.balancing.search.annealing.lanes import CHAINS
from solver.balancing.search.best_plans import BestPlans
from solver.balancing.search.cell.encoding import CellEncoding
from solver.balancing.search.cell.lanes import CellLanes
from solver.coin.run import Run
from solver.kernel import Ints


class CellSupport:
    complete = False

    def __init__(self, problem: Problem, bounds: CellBounds, encoding: CellEncoding, best: BestPlans, run: Run) -> None:
        self._goal = best.goal
        self._lanes = CellLanes(problem, encoding, best, run)
        self.known = [] if self._lanes.today is None else [self._lanes.today]

    @property
    def scored(self) -> int:
        return self._lanes.scored

    def errands(self, rounds: int, hopeful: bool, samples: Ints) -> list[Callable[[], Ints]]:
        hunters = 0 if self._goal.decided else CHAINS if not self._goal.reached else 4 if hopeful else 2
        return self._lanes.errands(rounds // CHAINS, hunters, samples)

    def review(self, generation: int) -> None:
        pass
