"""A feature that a bound or a search has not been told of must shut it out, or "proven" could be false."""

from dataclasses import dataclass

import pytest

from solver import Layout, Problem, ProblemError, Rules, solve
from solver.balancing.bounds.packing import Bounds
from solver.balancing.bounds.pricing import priced_bound
from solver.balancing.kernels.arrays import arrays_of
from solver.balancing.model.scope import PLAIN, RULED
from solver.balancing.search.exact.search import exact_space


@dataclass(frozen=True, kw_only=True)
class WithRobots(Problem):
    robots: int = 0


@dataclass(frozen=True, kw_only=True)
class WithBans(Rules):
    bans: tuple = ()


def test_a_scope_covers_only_the_fields_that_it_names():
    ruled = Problem([1, 1], takt=2, rules=Rules(apart=((0, 1),)))
    assert PLAIN.covers(Problem([1, 1], takt=2, speed=None))
    assert RULED.covers(ruled)
    assert not PLAIN.covers(ruled)
    assert not RULED.covers(Problem([1, 1], rules=WithBans(bans=(1,))))


@pytest.mark.parametrize("layout", [None, Layout(((0,), (1,), (2,)))])
def test_a_new_field_shuts_out_every_search(layout):
    assert solve(WithRobots([4, 4, 4], takt=5, layout=layout)).proven
    problem = WithRobots([4, 4, 4], takt=5, layout=layout, robots=1)
    assert exact_space(problem) is None
    with pytest.raises(ProblemError, match="No search can honour"):
        solve(problem)


@pytest.mark.parametrize(("robots", "bound"), [(0, 3), (1, 1)])
def test_a_new_field_shuts_out_every_bound(robots, bound):
    problem = WithRobots([4, 4, 4], takt=5, robots=robots)
    line = arrays_of(problem)
    assert Bounds(problem, line).workers(5) == bound
    assert priced_bound(problem, line, 5.0) == bound
