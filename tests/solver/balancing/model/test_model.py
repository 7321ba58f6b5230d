"""Geometry, scoring and moves, on examples worked out on paper."""

import math
import random
from dataclasses import replace
from itertools import permutations

import pytest

from solver import Layout, Plan, Problem, ProblemError, Rules, score
from solver.balancing.model.geometry import check_path, u_path
from solver.balancing.model.precedence import direct_arcs, find_loops
from solver.balancing.plans.breaches import breaches
from solver.balancing.plans.changes import changes
from tests.solver.balancing.lines import PATHS

# Four positions, at the corners of a 3 m square.
SQUARE = Problem([10, 20, 5, 8], [(0, 1)], 30, path=((0, 0), (3, 0), (3, 3), (0, 3)), speed=2.0)


def test_a_worked_score():
    figures = score(SQUARE, Plan(range(4), (1, 2, 1, 1)))
    triangle = (6 + 3 * math.sqrt(2)) / 2
    assert figures.loads == pytest.approx((23 + triangle, 20))
    assert (figures.walking, figures.deviation) == pytest.approx((triangle, (3 + triangle) / 2))
    assert figures.efficiency == pytest.approx(43 / 2 / (23 + triangle))


def test_the_variants_of_the_model():
    figures = score(replace(SQUARE, distance="rectilinear", deviation="takt"), Plan(range(4), (1, 2, 1, 1)))
    assert figures.loads == (29, 20)
    assert figures.deviation == pytest.approx(math.sqrt((1 + 100) / 2))


def test_the_tasks_of_a_station_share_its_spot():
    problem = replace(SQUARE, layout=Layout(((0, 1), (2,), (3,)), (0.0, 1 / 9, 1.0)))
    assert problem.points == ((0, 0), (0, 0), (1, 0), (0, 3))
    assert score(problem, Plan(range(4), (1, 1, 1, 2))).walks == (1, 0)


def test_the_default_u_has_steps_of_one_metre_and_a_narrow_base():
    assert u_path(11) == ((0, 0), (4, 0), (4, 2), (0, 2))
    assert u_path(7, (1, 1, 1), 2.0) == ((0, 0), (4, 0), (4, 4), (0, 4))
    assert u_path(5, (1, 0, 0)) == ((0, 0), (4, 0))


@pytest.mark.parametrize("path", [*PATHS, ((0, 0), (1, 1), (1, 1), (3, 3)), ((0, 0), (2, 0), (2, 2), (0, 0))])
def test_convex_paths_are_taken_either_way_round(path):
    for corners in (path, path[::-1]):
        assert check_path(corners) is None


@pytest.mark.parametrize(
    "path",
    [
        pytest.param(((0, 0), (2, 0), (2, 2), (4, 2)), id="Z"),
        pytest.param(((0, 0), (4, 0), (4, 4), (0, 4), (0, 2), (2, 2)), id="spiral"),
        pytest.param(((0, 0), (5, 0), (2, 0)), id="doubling back"),
        pytest.param(((0, 0), (5, 3), (-1, 3), (4, 0), (2, 5)), id="star"),
        pytest.param(((1, 1), (1, 1)), id="a point"),
        pytest.param(((0, 0), (math.nan, 1)), id="no number"),
    ],
)
def test_other_paths_are_refused(path):
    with pytest.raises(ProblemError, match="path"):
        check_path(path)


@pytest.mark.parametrize(
    ("problem", "plan", "kinds"),
    [
        (SQUARE, Plan(range(4), (1, 2, 2, 1)), set()),
        (SQUARE, Plan(range(4), (1, 1, 2, 2)), {"takt"}),
        (SQUARE, Plan((1, 0, 2, 3), (1, 2, 3, 3)), {"precedence"}),
        (SQUARE, Plan(range(4), (1, 2, 1, 3)), {"crossing"}),
        (SQUARE, Plan(range(4), (1, 3, 3, 1)), {"idle"}),
        (replace(SQUARE, crossover=False), Plan(range(4), (1, 2, 2, 1)), {"crossing"}),
        (
            replace(SQUARE, rules=Rules(together=((0, 1),), apart=((0, 3),), pins=((2, 1),))),
            Plan(range(4), (1, 2, 2, 1)),
            {"together", "apart", "pin"},
        ),
    ],
)
def test_breaches(problem, plan, kinds):
    """The other tests trust this function to judge plans."""
    assert {breach.kind for breach in breaches(problem, plan)} == kinds


@pytest.mark.parametrize("seed", range(30))
def test_moves_are_counted_after_the_best_matching(seed):
    chance = random.Random(seed)
    old, new = (
        Plan(range(12), [chance.randint(1, size) for _ in range(12)]) for size in chance.choices(range(1, 6), k=2)
    )
    pairs = list(zip(old.worker, new.worker, strict=True))
    fewest = min(sum(was != match[now - 1] for was, now in pairs) for match in permutations(range(1, 6)))
    assert len(changes(old, new).moved) == fewest


@pytest.mark.parametrize(
    ("numbers", "tidy"),
    [((2, 3, 1), (1, 2, 3)), ((1, 2, 5, 4, 3, 2, 1), (1, 2, 3, 4, 5, 2, 1)), ((2, 3, 2, 1), (2, 3, 2, 1))],
)
def test_workers_are_numbered_along_the_line_where_nesting_allows(numbers, tidy):
    assert Plan(range(len(numbers)), numbers).in_line_order().worker == tidy


def test_separate_loops_are_all_found():
    assert find_loops(7, [(0, 1), (1, 3), (3, 2), (2, 1), (3, 4), (4, 4), (5, 6)]) == [(1, 3, 2), (4,)]


def test_implied_arcs_are_dropped():
    assert direct_arcs(4, [(0, 1), (1, 2), (0, 2), (2, 3), (0, 3)]) == [(0, 1), (1, 2), (2, 3)]
