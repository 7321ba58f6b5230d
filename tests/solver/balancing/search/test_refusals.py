"""A problem that cannot be solved is refused with the tasks concerned and a remedy."""

import math

import pytest

from solver import Layout, Parameters, Plan, Problem, ProblemError, Rules, Stop, shortest_cycle, solve

CHAIN = [(0, 1), (1, 2), (2, 3)]


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (Problem([], takt=5), "1 to 5,000 tasks"),
        (Problem([1] * 5001, takt=5), "1 to 5,000 tasks"),
        (Problem([1, 9], takt=5, labels=("a", "b")), 'too short for task "b"'),
        (Problem([1, -1], takt=5), 'time of task "2"'),
        (Problem([1, math.nan], takt=5), 'time of task "2"'),
        (Problem([1, 1], [(0, 2)], 5), "task index 2"),
        (Problem([1, 1, 1], [(1, 2), (2, 1)], 5), 'tasks "2" and "3" form a loop'),
        *((Problem([1], takt=takt), "The takt is") for takt in (0, -1, math.nan, math.inf)),
        *((Problem([1], takt=5, speed=speed), "walking speed") for speed in (0, -1, math.nan, math.inf)),
        (Problem([1, 1], [(1, 0)], 5, layout=Layout(((0,), (1,)))), 'task "1" stands before its predecessor'),
        (Problem([1, 1], takt=5, max_moves=1), "needs today's plan"),
        (Problem([3, 3], takt=5, layout=Layout(((0, 1),))), "are one station. They take 6 s"),
        (Problem([3, 3], takt=5, rules=Rules(together=((0, 1),))), "take 6 s"),
        (
            Problem([1] * 3, takt=5, rules=Rules(together=((0, 1), (1, 2)), apart=((0, 2),))),
            '"1" and "3" must be apart',
        ),
        (Problem([1] * 3, takt=5, rules=Rules(together=((0, 1),), pins=((0, 1), (1, 2)))), "workers 1 and 2"),
        (Problem([1] * 3, takt=5, rules=Rules(pins=((0, 4),))), "one of 1 to 3"),
    ],
)
def test_faults(problem, words):
    with pytest.raises(ProblemError, match=words):
        solve(problem)


@pytest.mark.parametrize("size", [6, 20])
def test_a_conflict_names_only_the_rules_in_it(size):
    """On a straight chain a later task cannot have an earlier worker. Both searches must see that."""
    rules = Rules(apart=((0, 1),), together=((4, 5),), pins=((2, 3), (3, 2)))
    problem = Problem([1] * size, [(task, task + 1) for task in range(size - 1)], 50, crossover=False, rules=rules)
    with pytest.raises(ProblemError, match=r'No plan exists .* task "3" pinned to worker 3; task "4"') as refusal:
        solve(problem, Stop(generations=6))
    assert refusal.value.tasks == (2, 3)


def test_a_cap_that_is_too_tight_names_the_overloaded_worker():
    problem = Problem([1, 4, 4, 4], CHAIN, 5, speed=None, today=Plan(range(4), (1, 2, 2, 2)), max_moves=1)
    with pytest.raises(ProblemError, match=r"at most 1 task changes hands\. Over takt today: worker 2\."):
        solve(problem)


def test_a_long_line_s_hopeless_cap_is_refused_without_a_search():
    today = Plan(range(20), [1 + task // 4 for task in range(20)])
    with pytest.raises(ProblemError, match="No plan exists"):
        solve(Problem([2] * 20, takt=7, speed=None, today=today, max_moves=4), Stop(generations=2))


def test_a_crew_needs_people_and_work():
    with pytest.raises(ProblemError, match="at least 1"):
        shortest_cycle(Problem([1]), 0)
    with pytest.raises(ProblemError, match="Enter the times"):
        shortest_cycle(Problem([0, 0]), 1)


@pytest.mark.parametrize("options", [{"population": 1}, {"step": 0}, {"selection": 0.9}, {"learning": "some"}])
def test_faulty_parameters(options):
    with pytest.raises(ProblemError, match=next(iter(options))):
        Parameters(**options)
