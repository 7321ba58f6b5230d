"""The best plan known for each situation. A plan found in one is tried in all the others that it may suit."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial
from itertools import chain

from solver.balancing.cover.situations import Situation, TrainedTimes, lessons_used, problem_in
from solver.balancing.model.plan import Plan
from solver.balancing.model.problem import SAME_CYCLE, Problem
from solver.balancing.plans.breaches import breaches
from solver.balancing.plans.result import Result
from solver.balancing.plans.scoring import score
from solver.coin.stop import Status


class KnownPlans:
    """A plan is filed under exactly the lessons that it uses, and only if it breaks nothing there."""

    def __init__(self, problem: Problem, crew: int, trained: TrainedTimes) -> None:
        # Any finite takt will do for scoring.
        self.problem = replace(problem, takt=1.0)
        self.problem_in = cache(partial(problem_in, self.problem, trained=trained))
        self._crew = crew
        self._best: dict[Situation, Result] = {}
        self._bounds: dict[Situation, float] = {}

    def crew_in(self, situation: Situation) -> int:
        return min(self._crew, len(self.problem.present) - (situation.away is not None))

    def best(self, situation: Situation) -> Result | None:
        if (result := self._best.get(situation)) is None:
            return None
        return replace(result, cycle_bound=min(result.problem.takt, self._bounds.get(situation, 0.0)))

    def bound(self, situation: Situation, takt: float) -> None:
        """Note that no plan in the situation holds a shorter takt."""
        self._bounds[situation] = max(takt, self._bounds.get(situation, 0.0))

    def offer(self, plan: Plan, away: int | None) -> Situation:
        """Take a plan that was found with this person away. Returns the situation that it is a plan of."""
        found_in = Situation(away, lessons_used(self.problem, plan))
        self._try(found_in, plan)
        if not found_in.lessons:
            idle = set(self.problem.present).difference(chain(*plan.people))
            self._try(Situation(), plan)
            for person in self.problem.present:
                for variant in [plan] if person in idle else self._with_stand_ins(plan, person, idle):
                    self._try(Situation(person), variant)
                    self._try(Situation(), variant)
        return found_in

    def _with_stand_ins(self, plan: Plan, person: int, idle: set[int]) -> Iterator[Plan]:
        """The plan with the person's place given to the fastest of the idle people who can do all of that job."""
        worker = next(worker for worker, team in enumerate(plan.people) if person in team)
        tasks = [plan.order[position] for position in plan.routes()[worker]]
        able = [who for who in sorted(idle) if all(self.problem.people[who].times[task] is not None for task in tasks)]
        if able:
            fastest = min(able, key=lambda who: sum(self.problem.time_of(task, who) for task in tasks))
            teams = (tuple(fastest if who == person else who for who in team) for team in plan.people)
            yield replace(plan, people=tuple(teams))

    def _try(self, situation: Situation, plan: Plan) -> None:
        problem, known = self.problem_in(situation), self._best.get(situation)
        pace = score(problem, plan).pace
        if plan.crew > self.crew_in(situation) or (known and pace >= known.problem.takt * (1 - SAME_CYCLE)):
            return
        problem = replace(problem, takt=pace)
        if not breaches(problem, plan):
            scores = (score(problem, plan),)
            self._best[situation] = Result(
                problem=problem, plans=(plan,), scores=scores, lower_bound=1, status=Status()
            )
