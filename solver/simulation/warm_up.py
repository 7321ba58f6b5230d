"""A tiny simulation that calls the kernel."""

from solver.balancing.model.plan import Plan
from solver.balancing.model.problem import Problem
from solver.simulation.api import simulate


def load_simulation() -> None:
    simulate(Problem((1.0, 1.0)), Plan((0, 1), (1, 2)), stop=lambda: True)
