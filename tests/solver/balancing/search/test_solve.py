"""What every search promises, on lines too long to judge exhaustively."""

from dataclasses import replace
from itertools import count

import numpy as np
import pytest

from solver import Layout, Parameters, Plan, Problem, Rules, Stop, score, shortest_cycle, solve, sweep
from solver.balancing.plans.changes import changes
from tests.solver.balancing.lines import assert_sound, random_line, with_layout

ALGORITHMS = [Parameters(), Parameters(algorithm="coin-plain")]
SHORT = Stop(generations=3)


def chain(size):
    return [(task, task + 1) for task in range(size - 1)]


@pytest.mark.parametrize("parameters", ALGORITHMS)
@pytest.mark.parametrize("seed", range(16))
def test_every_plan_of_a_random_line_is_valid(seed, parameters):
    assert_sound(solve(random_line(seed, 14 + 5 * seed), SHORT, seed, parameters=parameters))


@pytest.mark.parametrize("parameters", ALGORITHMS)
@pytest.mark.parametrize(
    ("problem", "workers"),
    [
        pytest.param(Problem([5], takt=5), 1, id="one task"),
        pytest.param(Problem([3] * 20, takt=6, speed=None), 10, id="no arcs"),
        pytest.param(Problem([3] * 20, chain(20), 9, speed=None), 7, id="a chain"),
        pytest.param(Problem([0] * 20, chain(20), 1, speed=None), 1, id="zero times"),
        pytest.param(Problem([0.1, 0.2], takt=0.3, speed=None), 1, id="decimals that just fit"),
        pytest.param(
            Problem([0.1, 0.2] * 10, chain(20), 0.3, speed=None, crossover=False), 10, id="many that just fit"
        ),
        pytest.param(Problem([0.1, 0.2000001], takt=0.3, speed=None), 2, id="decimals that just miss"),
        pytest.param(Problem([1] * 20, takt=2.5, speed=1.0), 20, id="no time to walk"),
    ],
)
def test_lines_at_the_edges(problem, workers, parameters):
    result = solve(problem, SHORT, parameters=parameters)
    assert_sound(result)
    assert (result.workers, result.proven) == (workers, True)


def test_a_u_line_needs_fewer_workers_than_a_straight_one():
    """Short tasks at the entry can be paired only with the long ones at the exit."""
    problem = Problem([3] * 9 + [7] * 9, chain(18), 10, speed=None)
    assert solve(problem, SHORT).workers == 9
    assert solve(replace(problem, crossover=False), Stop(generations=5)).workers == 12


@pytest.mark.parametrize("parameters", ALGORITHMS)
@pytest.mark.parametrize("speed", [None, 2.0])
def test_a_seed_gives_one_result_on_any_number_of_threads(speed, parameters):
    problem = replace(random_line(5, 60), speed=speed)
    runs = [
        solve(problem, Stop(generations=5), seed, parameters=parameters, threads=threads)
        for seed, threads in ((7, 1), (7, 3), (8, 1))
    ]
    assert runs[0].plans == runs[1].plans != runs[2].plans


def test_stopping_at_once_keeps_a_valid_plan():
    result = solve(random_line(1, 200), Stop(seconds=3600, when=lambda _: True))
    assert_sound(result)
    assert result.status.generations == 1


def test_progress_starts_with_the_first_plan_and_never_gets_worse():
    seen = []
    result = solve(random_line(2, 80), Stop(generations=8), progress=seen.append)
    assert seen[0].status.generations == 1
    crews = [each.workers for each in (*seen, result)]
    assert crews == sorted(crews, reverse=True)


def test_with_no_limit_the_search_stops_by_itself():
    assert solve(Problem([3] * 14, takt=6, speed=None)).status.settled


def test_the_bound_counts_walking_that_cannot_be_avoided():
    """Work alone asks for 5 workers, but three neighbours on a straight line cost 4 s of walking."""
    result = solve(Problem([2] * 24, chain(24), 10, path=((0, 0), (23, 0))), Stop(generations=10))
    assert (result.workers, result.lower_bound) == (8, 8)


def test_learning_draws_the_paper_s_algorithm_to_better_plans():
    problem = replace(random_line(4, 40), speed=2.0, takt=25, crossover=True)

    def least_walking(learning):
        parameters = Parameters(algorithm="coin-plain", learning=learning, step=0.5)
        results = [solve(problem, Stop(generations=40), seed, parameters=parameters) for seed in range(3)]
        return np.mean([min(figures.walking for figures in result.scores) for result in results])

    assert least_walking("both") < least_walking("off")


@pytest.mark.parametrize("seed", range(6))
def test_rules_taken_from_a_plan_cost_no_worker(seed):
    problem = replace(random_line(seed, 30), takt=22)
    plan = solve(problem, Stop(generations=2)).plans[0]
    jobs = [[plan.order[position] for position in route] for route in plan.routes()]
    rules = Rules(
        together=tuple(tuple(job[:2]) for job in jobs[::2] if len(job) > 1),
        apart=(tuple(job[-1] for job in jobs[:3]),),
        pins=((jobs[1][-1], 2), (jobs[-1][0], len(jobs))),
    )
    result = solve(replace(problem, rules=rules), Stop(generations=8))
    assert_sound(result)
    assert result.workers <= plan.workers


def test_a_cap_on_moves_holds_when_demand_rises():
    problem = replace(random_line(3, 30), takt=30, speed=5.0)
    today = solve(problem, SHORT).plans[0]
    faster = replace(problem, takt=0.93 * score(problem, today).cycle, today=today, max_moves=8)
    result = solve(faster, Stop(generations=7))
    assert_sound(result)
    assert all(0 < len(changes(today, plan).moved) <= 8 for plan in result.plans)


@pytest.mark.parametrize("cap", [3, 5, 7])
def test_under_a_cap_a_free_layout_is_never_worse_than_a_kept_one(cap):
    """Every plan of the kept layout is open to the free one too."""
    problem = Problem([3, 5, 4, 2, 6] * 4, chain(20), 20, speed=4.0, max_moves=cap)
    problem = replace(problem, today=Plan(range(20), [1] * 6 + [2] * 4 + [3] * 3 + [4] * 5 + [5] * 2))
    kept = solve(replace(problem, layout=Layout(tuple((task,) for task in range(20)))))
    free = solve(problem, Stop(generations=1))
    assert_sound(free)
    assert free.workers <= kept.workers


def test_with_no_moves_today_s_plan_is_found_whatever_its_numbers():
    today = Plan(range(15), [3] * 5 + [1] * 5 + [2] * 5)
    problem = Problem([2] * 15, chain(15), 30, speed=None, today=today, max_moves=0)
    result = solve(problem, SHORT)
    assert (result.plans[0].worker, result.proven) == ((1,) * 5 + (2,) * 5 + (3,) * 5, True)


def test_a_kept_layout_of_real_size_is_exact():
    problem = with_layout(replace(random_line(6, 50), takt=40, speed=2.0), 6)
    result = solve(problem)
    assert_sound(result)
    assert result.proven and result.exact
    assert {plan.order for plan in result.plans} == {problem.layout.order}


def test_stopping_a_kept_layout_keeps_the_proven_crew():
    problem = with_layout(replace(random_line(6, 120), takt=90, speed=2.0), 6)
    asked = count()
    result = solve(problem, Stop(when=lambda _: next(asked) > 2))
    assert_sound(result)
    assert result.proven and not result.exact


@pytest.mark.parametrize("parameters", ALGORITHMS)
@pytest.mark.parametrize("seed", range(4))
def test_a_given_crew_all_get_work(seed, parameters):
    result = shortest_cycle(random_line(seed, 25), 6, SHORT, parameters=parameters)
    assert_sound(result)
    assert result.workers == 6
    assert result.cycle_bound <= result.problem.takt == pytest.approx(result.scores[0].cycle)


def test_more_people_than_tasks_leaves_the_longest_task_as_the_cycle():
    result = shortest_cycle(Problem(range(1, 15)), 99, SHORT)
    assert (result.workers, result.problem.takt, result.cycle_proven) == (14, 14, True)


def test_the_staircase_never_rises():
    reported = []
    steps = sweep(random_line(1, 20), range(2, 7), SHORT, progress=lambda crew, _: reported.append(crew))
    cycles = [step.problem.takt for step in steps.values()]
    assert reported == list(steps) == [2, 3, 4, 5, 6]
    assert cycles == sorted(cycles, reverse=True) and cycles[0] > 2 * cycles[-1]


def test_the_staircase_leaves_out_crews_that_the_rules_forbid():
    problem = Problem([1, 2, 3, 4], rules=Rules(apart=((0, 1, 2),)))
    assert list(sweep(problem, range(1, 5))) == [3, 4]
