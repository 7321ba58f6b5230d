"""Which plan follows the one on show once the problem has changed."""

from dataclasses import replace

from solver import Person, Plan, Problem, Result, Status, score
from solver.balancing.plans.succession import successor


def result_of(problem, *plans):
    scores = tuple(score(problem, plan) for plan in plans)
    return Result(problem=problem, plans=plans, scores=scores, lower_bound=1, status=Status())


def jobs(*tasks):
    return Plan([task for job in tasks for task in job], [number for number, job in enumerate(tasks, 1) for _ in job])


LINE = Problem([30, 30, 20, 20.5, 10, 10], takt=70, speed=None)
SHOWN = jobs((0, 2, 4), (1, 3, 5))


def test_a_plan_that_is_hardly_better_does_not_replace_the_one_on_show():
    problem = replace(LINE, times=(30, 30.5, 20, 20.5, 10, 10))
    better = result_of(problem, jobs((0, 3, 4), (1, 2, 5)))
    assert better.scores[0].deviation < score(problem, SHOWN).deviation
    assert successor(better, SHOWN) == SHOWN


def test_a_notably_better_plan_does():
    problem = replace(LINE, times=(30, 34, 20, 24, 10, 10))
    better = jobs((0, 3, 4), (1, 2, 5))
    assert successor(result_of(problem, better), SHOWN) == better


def test_so_does_a_smaller_crew():
    alone = jobs(range(6))
    assert successor(result_of(replace(LINE, takt=125), alone), SHOWN) == alone


def test_one_task_is_handed_on_where_that_mends_the_plan():
    """The search's own plan is as even, but would move half of the tasks."""
    problem = replace(LINE, times=(50, 30, 20, 20, 10, 10))
    following = successor(result_of(problem, jobs((1, 2, 4, 5), (0, 3))), SHOWN)
    assert following.worker_of_task() == (1, 2, 1, 2, 2, 2)


def test_of_equally_good_plans_the_nearest_follows():
    problem = replace(LINE, takt=50)
    far, near = jobs((0, 5), (1, 4), (2, 3)), jobs((0, 4), (1, 5), (2, 3))
    assert successor(result_of(problem, far, near), SHOWN) == near
    assert successor(result_of(problem, far, near), None) == far


def test_a_much_longer_cycle_is_not_chosen_for_being_near():
    problem = replace(LINE, takt=51)
    even, near = jobs((0, 5), (1, 4), (2, 3)), jobs((0, 2), (1, 3), (4, 5))
    assert successor(result_of(problem, even, near), SHOWN) == even


def test_someone_with_no_job_stands_in_for_the_absent():
    people = [Person(str(number), LINE.times, present=number != 0) for number in range(3)]
    found = replace(jobs((0, 3, 4), (1, 2, 5)), people=((1,), (2,)))
    following = successor(result_of(replace(LINE, people=people), found), replace(SHOWN, people=((0,), (1,))))
    assert following == replace(SHOWN, people=((2,), (1,)))
