"""Moving one task to another worker by hand."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from solver.balancing.model.plan import Plan
from solver.balancing.model.problem import Problem
from solver.balancing.plans.breaches import Breach, breaches
from solver.balancing.plans.scoring import score

Numbers = NDArray[np.intp]


def reassign(problem: Problem, plan: Plan, task: int, worker: int) -> Plan:
    """The plan with the task given to that worker, at the best place along the line.

    The place keeps the workers' nesting and precedence and fits takt if any place does. Otherwise it is the
    least bad, in that order of concern, and `breaches` says what is wrong. With a fixed layout the order stays
    and the task's whole station changes hands. A worker left with nothing goes, and the numbers close up.
    """
    return _closed_up(_Move(problem, plan, task).to(worker))


def objections(problem: Problem, plan: Plan, task: int, worker: int) -> tuple[Breach, ...]:
    """The breaches that `reassign` would add. More work for a worker who is over takt already counts as one."""
    return _added(problem, breaches(problem, plan), _Move(problem, plan, task).to(worker), worker)


def valid_targets(problem: Problem, plan: Plan, task: int) -> set[int]:
    """The other workers who can take the task with no objection."""
    move = _Move(problem, plan, task)
    targets = {worker for worker in move.with_room() if move.is_smooth(worker)}
    if targets and (problem.rules or problem.max_moves is not None):
        known = breaches(problem, plan)
        return {worker for worker in targets if not _added(problem, known, move.to(worker), worker)}
    return targets


class _Move:
    """A task lifted out of a plan. Place i puts it back before the i-th of the remaining tasks."""

    def __init__(self, problem: Problem, plan: Plan, task: int) -> None:
        self.problem, self.plan, self.task = problem, plan, task
        self.origin = plan.order.index(task)
        stations = problem.layout.stations if problem.layout else ()
        self.lifted = next((station for station in stations if task in station), (task,))
        self.order, self.workers = np.array(plan.order), np.array(plan.worker)
        self.rest, self.crew = np.delete(self.order, self.origin), np.delete(self.workers, self.origin)
        self.times = np.array(problem.times)
        self.crossings = self._crossings(self.workers)
        self.overloaded = self._loads(self.order, self.workers)[0] > problem.limit
        self.newly_broken, self.broken = self._broken_arcs()

    def with_room(self) -> Iterator[int]:
        """The other workers whose task times alone leave room, so that a long line needs few closer looks."""
        stays = ~np.isin(self.order, self.lifted)
        work = np.bincount(self.workers, self.times[self.order] * stays)
        fitting = np.flatnonzero(work + self.times[list(self.lifted)].sum() <= self.problem.limit)
        return (worker for worker in fitting.tolist() if worker not in (0, self.plan.worker[self.origin]))

    def is_smooth(self, worker: int) -> bool:
        """Whether the move can be made with no harm to the flow and no new overload."""
        if self.problem.layout:
            crew = np.where(np.isin(self.order, self.lifted), worker, self.workers)
            options = [(self.order, crew)]
        else:
            options = [self._placed(place, worker) for place in self._places(worker) if not self.newly_broken[place]]
        return any(
            self._crossings(crew) <= self.crossings and not self._newly_over(self._loads(order, crew)[0], worker)
            for order, crew in options
        )

    def to(self, worker: int) -> Plan:
        """The plan after the move, with the workers' numbers as they were."""
        plan = self.plan
        if not 1 <= worker <= plan.workers:
            raise ValueError(f"The plan has no worker {worker}.")
        if self.problem.layout:
            pairs = zip(plan.order, plan.worker, strict=True)
            return Plan(plan.order, tuple(worker if task in self.lifted else number for task, number in pairs))
        if worker == plan.worker[self.origin]:
            return plan
        harm = {place: self._harm_to_flow(place, worker) for place in self._places(worker)}
        least = min(harm.values())
        place = min((place for place in harm if harm[place] == least), key=lambda at: self._strain(at, worker))
        order, crew = self._placed(place, worker)
        return Plan(tuple(order.tolist()), tuple(crew.tolist()))

    def _places(self, worker: int) -> list[int]:
        """Where the worker's number fits between its neighbours', and where the task stood.

        All places within one of the worker's runs give the same loads, so only the best of them is listed.
        """
        left, right = np.append(0, self.crew), np.append(self.crew, 0)
        fits = (np.minimum(left, right) <= worker) & (worker <= np.maximum(left, right))
        fits[self.origin] = True
        places = np.flatnonzero(fits)
        places = places[np.lexsort((abs(places - self.origin), self.broken[places], self.newly_broken[places]))]
        run = np.append(0, np.cumsum(self.crew != worker))
        return places[np.unique(run[places], return_index=True)[1]].tolist()

    def _broken_arcs(self) -> tuple[Numbers, Numbers]:
        """For each place, how many of the task's arcs would run backwards: those that do not yet, and all."""
        position = np.zeros(len(self.times), dtype=np.intp)
        position[self.rest] = np.arange(len(self.rest))
        newly, broken = np.zeros_like(position), np.zeros_like(position)
        for first, second in self.problem.arcs:
            if (first == self.task) != (second == self.task):
                at = position[second if first == self.task else first]
                span = slice(at + 1, None) if first == self.task else slice(at + 1)
                broken[span] += 1
                newly[span] += (self.origin <= at) == (first == self.task)
        return newly, broken

    def _placed(self, place: int, worker: int) -> tuple[Numbers, Numbers]:
        return np.insert(self.rest, place, self.task), np.insert(self.crew, place, worker)

    def _harm_to_flow(self, place: int, worker: int) -> tuple[int, int]:
        crossings = self._crossings(np.insert(self.crew, place, worker))
        return max(0, crossings - self.crossings), int(self.newly_broken[place])

    def _strain(self, place: int, worker: int) -> tuple[float, ...]:
        order, crew = self._placed(place, worker)
        loads, walking = self._loads(order, crew)
        excess = float((loads[loads > self.problem.limit] - self.problem.takt).sum())
        left_over = int(self.broken[place]) + self._crossings(crew)
        return self._newly_over(loads, worker), left_over, round(excess, 9), round(walking, 9), abs(place - self.origin)

    def _newly_over(self, loads: NDArray[np.float64], worker: int) -> int:
        over = loads > self.problem.limit
        return int((over & ~self.overloaded).sum() + (over & self.overloaded)[worker])

    def _crossings(self, crew: Numbers) -> int:
        steps = np.diff(crew)
        turn = int(crew.argmax()) if self.problem.crossover else len(crew)
        return int((steps[:turn] < 0).sum() + (steps[turn:] > 0).sum())

    def _loads(self, order: Numbers, crew: Numbers) -> tuple[NDArray[np.float64], float]:
        """The loads by worker number, and the walking."""
        figures = score(self.problem, Plan(order.tolist(), crew.tolist()))
        loads = np.zeros(self.plan.workers + 1)
        loads[1 : len(figures.loads) + 1] = figures.loads
        return loads, figures.walking


def _closed_up(plan: Plan) -> Plan:
    number = {old: new for new, old in enumerate(sorted(set(plan.worker)), 1)}
    return Plan(plan.order, tuple(number[worker] for worker in plan.worker))


def _added(problem: Problem, known: Sequence[Breach], moved: Plan, target: int) -> tuple[Breach, ...]:
    """The breaches of a moved plan, not yet closed up, that the known ones do not cover."""
    was = sorted(set(moved.worker))
    found = breaches(problem, _closed_up(moved))
    more_crossings = sum(each.kind == "crossing" for each in found) > sum(each.kind == "crossing" for each in known)
    same = {(each.kind, each.tasks, each.workers if each.kind == "takt" else ()) for each in known}

    def is_known(breach: Breach) -> bool:
        if breach.kind == "takt":
            worker = was[breach.workers[0] - 1]
            return worker != target and ("takt", (), (worker,)) in same
        if breach.kind == "crossing":
            return not more_crossings
        if breach.kind == "moves":
            return any(each.kind == "moves" and len(each.tasks) >= len(breach.tasks) for each in known)
        if breach.kind == "apart":
            return any(each.kind == "apart" and set(breach.tasks) <= set(each.tasks) for each in known)
        return (breach.kind, breach.tasks, ()) in same

    return tuple(breach for breach in found if not is_known(breach))
