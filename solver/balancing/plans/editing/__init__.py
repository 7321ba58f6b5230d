"""Changing a plan by hand. Every change is made, even one that breaks a rule, and says what speaks against it."""

from solver.balancing.model.plan import Plan
from solver.balancing.model.problem import Problem
from solver.balancing.plans.breaches import Breach
from solver.balancing.plans.editing.edit import Edit, Original
from solver.balancing.plans.editing.on_benches import BenchMove, station_to_worker, valid_takers
from solver.balancing.plans.editing.on_line import LineMove
from solver.balancing.plans.editing.staffing import swap_objections, swap_people

__all__ = [
    "Edit",
    "objections",
    "reassign",
    "station_to_worker",
    "swap_objections",
    "swap_people",
    "task_to_station",
    "task_to_worker",
    "valid_stations",
    "valid_takers",
    "valid_targets",
]


def task_to_worker(problem: Problem, plan: Plan, task: int, worker: int) -> Edit:
    """The task goes to that worker, at the best place along the line, or the best bench.

    The place keeps the workers' nesting and precedence and fits takt if any place does. Otherwise it is the
    least bad. With a fixed layout the order stays and the task's whole station changes hands.
    """
    original = Original(problem, plan)
    original.check_worker(worker)
    return _lifted(original, task).to_worker(worker)


def reassign(problem: Problem, plan: Plan, task: int, worker: int) -> Plan:
    return task_to_worker(problem, plan, task, worker).plan


def objections(problem: Problem, plan: Plan, task: int, worker: int) -> tuple[Breach, ...]:
    return task_to_worker(problem, plan, task, worker).objections


def valid_targets(problem: Problem, plan: Plan, task: int) -> set[int]:
    """The other workers who can take the task with no objection."""
    return _lifted(Original(problem, plan), task).valid_workers()


def task_to_station(problem: Problem, plan: Plan, task: int, station: int) -> Edit:
    """The task goes to that bench and its worker. A free bench gets the worker whom it suits best."""
    return BenchMove(Original(problem, plan), task).to_station(station)


def valid_stations(problem: Problem, plan: Plan, task: int) -> set[int]:
    """The other benches that can take the task with no objection."""
    return BenchMove(Original(problem, plan), task).valid_stations()


def _lifted(original: Original, task: int) -> BenchMove | LineMove:
    return BenchMove(original, task) if original.problem.stations else LineMove(original, task)
