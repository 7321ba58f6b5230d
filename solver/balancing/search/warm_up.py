"""Calling each balancing kernel once, which compiles it or loads it from the cache."""

from dataclasses import replace
from functools import cache

import numpy as np

from solver.balancing.bounds.packing import Bounds
from solver.balancing.bounds.walking import walking_bound
from solver.balancing.kernels.arrays import arrays_of
from solver.balancing.model.people import Person
from solver.balancing.model.problem import Layout, Problem
from solver.balancing.search.annealing.chain import Course
from solver.balancing.search.annealing.line_lanes import LineChain
from solver.balancing.search.beam.scout import Challenge, Scout
from solver.balancing.search.choice import is_cell, run_search
from solver.coin.parameters import Parameters
from solver.coin.stop import Stop

_PROBLEM = Problem((1.0, 1.0), takt=3.0)


def load_kernels(problem: Problem) -> None:
    """Every search calls this first, so that none of its seconds go on compiling."""
    if is_cell(problem):
        load_cell()
    else:
        load_annealing()
        load_all_but_annealing()


@cache
def load_cell() -> None:
    """With these people the bounds leave the cycle open, so that every kind of errand gets to work."""
    people = (Person("", (1.0, 1.0, 1.0)),) * 2
    run_search(Problem((1.0, 1.0, 1.0), people=people), 2, Stop(generations=2), 0, None, Parameters(), 1)


@cache
def load_annealing() -> None:
    """The slowest to compile, at about half of the whole."""
    course = Course(1, _PROBLEM.takt, 1, 1.0, 1.0)
    chain = LineChain(_PROBLEM, arrays_of(_PROBLEM), course, np.zeros(2, np.int32), None, np.random.default_rng(0))
    chain.work(1, np.empty((0, 2)), 0.0, np.zeros(1, np.uint8))


@cache
def load_all_but_annealing() -> None:
    line, halt = arrays_of(_PROBLEM), np.zeros(1, np.uint8)
    walking_bound(_PROBLEM, line, _PROBLEM.limit, halt)
    scout = Scout(line, Bounds(_PROBLEM, line), 0, np.random.default_rng(0))
    scout.take_on(Challenge(2, _PROBLEM.limit))
    scout.work(1, halt)
    plain = Parameters(algorithm="coin-plain", population=2)
    for problem in (_PROBLEM, replace(_PROBLEM, layout=Layout(((0,), (1,))))):
        run_search(problem, None, Stop(generations=1), 0, None, plain, 1)
