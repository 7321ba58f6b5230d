"""What works beside the sampling in a cell: annealing chains and, where they are sound, scouts and a proof."""

from collections.abc import Callable
from functools import partial

from solver.balancing.bounds.cell import CellBounds
from solver.balancing.model.problem import Problem
from solver.balancing.search.annealing.lanes import CHAINS
from solver.balancing.search.beam.patrol import Patrol
from solver.balancing.search.beam.scout import Scout
from solver.balancing.search.best_plans import BestPlans
from solver.balancing.search.cell import scout
from solver.balancing.search.cell.encoding import CellEncoding
from solver.balancing.search.cell.lanes import CellLanes
from solver.balancing.search.cell.proof import Proof, provable
from solver.balancing.search.goals import FewestWorkers
from solver.balancing.search.pricer import Pricer
from solver.coin.run import Run
from solver.kernel import Ints

_PROOF_EFFORT_PER_ROUND = 600
_SCOUTS, _SCOUTING = 2, 0.92


class CellSupport:
    def __init__(self, problem: Problem, bounds: CellBounds, encoding: CellEncoding, best: BestPlans, run: Run) -> None:
        self._goal = goal = best.goal
        self._walking = encoding.cell.line.walking
        self._lanes = CellLanes(problem, encoding, best, run)
        self.known = [] if self._lanes.today is None else [self._lanes.today]
        self._proof = Proof(problem, encoding, bounds, goal, run.halt) if provable(problem, encoding) else None
        scouts: list[Scout] = []
        if scout.SOUND_FOR.covers(problem) and 0 < encoding.cell.people <= scout.MOST_PEOPLE:
            for_cycle = not isinstance(goal, FewestWorkers)
            scouts = [scout.PeopleScout(encoding, bounds, number, for_cycle, run.random) for number in range(_SCOUTS)]
        self._patrol = Patrol(scouts, goal, run.halt, [0.0] * _SCOUTS)
        easier = bounds.easier_line(problem.limit) if isinstance(goal, FewestWorkers) else None
        self._pricer = None if easier is None else Pricer(*easier, best, run.halt)

    @property
    def scored(self) -> int:
        return self._lanes.scored

    @property
    def complete(self) -> bool:
        return self._proof is not None and self._proof.complete

    def errands(self, rounds: int, hopeful: bool, samples: Ints) -> list[Callable[[], Ints]]:
        scouting, hunters = self._attention(hopeful)
        errands = self._patrol.errands(rounds * scouting) + (self._pricer.errands(rounds) if self._pricer else [])
        if self._proof is not None and not self._proof.over:
            errands.append(partial(self._proof.work, rounds * _PROOF_EFFORT_PER_ROUND))
        return errands + self._lanes.errands(int(rounds * (1 - scouting) / CHAINS), hunters, samples)

    def review(self) -> None:
        self._patrol.review()
        if self._pricer is not None:
            self._pricer.review()
        for challenge in self._proof.refuted if self._proof else ():
            self._goal.refute(challenge)

    def _attention(self, hopeful: bool) -> tuple[float, int]:
        """The scouts' share of the work, and how many chains hunt for the goal instead of polishing the front."""
        if self._goal.decided:
            return 0.0, 0
        scouting = (0.3 if self._walking else _SCOUTING) if self._patrol else 0.0
        if not self._goal.reached:
            return scouting, CHAINS
        if not isinstance(self._goal, FewestWorkers):
            return scouting, 6
        return (scouting, 4) if hopeful else (scouting / 2, 2)
