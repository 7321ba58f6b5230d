from dataclasses import replace

import numpy as np
import pytest

from solver import MixedLine, Person, Plan, Problem, ProblemError, Stations, score, score_sequence
from solver.sequencing.pairs import affects_adw, pairs_of
from solver.sequencing.problem import part_set
from solver.sequencing.search import evaluate
from tests.solver.sequencing.lines import point_of, random_line


def square_line(worker=(1, 2, 2, 1)):
    """Four positions on the corners of a square with sides of 1 m."""
    problem = Problem((1,) * 4, path=((0, 0), (1, 0), (1, 1), (0, 1)))
    times = ((10, 20, 30), (5, 6, 7), (5, 6, 7), (1, 2, 3))
    changeovers = ((0, 1, 2), (4, 0, 8), (16, 32, 0))
    return MixedLine.of_plan(problem, Plan((0, 1, 2, 3), worker), times, (50, 50, 50), changeovers)


def test_loads_setup_and_adw_on_a_worked_example():
    """Worker 1 has runs 0 and 2, so in cycle 0 holds units 0 and 1. Each worker walks 2 s."""
    score = score_sequence(square_line(), (0, 1, 2))
    assert np.array(score.loads) == pytest.approx(np.array([[14, 25, 33], [16, 12, 14]]))
    assert (score.mean, score.setup, score.adw) == pytest.approx((19, 1 + 8 + 16, 5 + 6 + 14 + 3 + 7 + 5))


@pytest.mark.parametrize("demands", [(1,), (1, 1), (2, 0, 1), (3, 2, 2, 1), (7, 6, 5, 1, 9)])
def test_sums_over_pairs_agree_with_the_definition(demands):
    """Lags may exceed the part set, fold onto each other or be exactly half of it."""
    line = random_line(demands, workers=9)
    pairs, random = pairs_of(line), np.random.default_rng(1)
    sequences = np.array([random.permutation(np.repeat(range(len(pairs.counts)), pairs.counts)) for _ in range(20)])
    expected = [point_of(line, pairs.models[sequence].tolist()) for sequence in sequences]
    assert evaluate(pairs, sequences) == pytest.approx(np.array(expected))


def test_the_part_set_is_the_demands_over_their_divisor():
    assert part_set((200, 150, 0, 100)) == (4, 3, 0, 2)
    assert sum(part_set((499, 1))) == 500


@pytest.mark.parametrize(("demands", "word"), [((500, 1), "501 units"), ((0, 0), "No model"), ((1.5, 2), "whole")])
def test_unusable_demands_are_refused(demands, word):
    with pytest.raises(ProblemError, match=word):
        part_set(demands)


def test_only_a_worker_with_two_runs_lets_the_sequence_affect_adw():
    line = random_line((3, 2, 2))
    assert affects_adw(pairs_of(line))
    assert not affects_adw(pairs_of(square_line(worker=(1, 1, 2, 2))))
    assert not affects_adw(pairs_of(replace(line, demands=(5, 1, 0))))


def test_a_plan_with_three_runs_for_a_worker_is_scored_but_not_searched():
    """Today's assignment may be anything, and its loads should still be shown."""
    line = MixedLine(demands=(1, 1), run_workers=(1, 2, 1, 2, 1), run_times=((1, 2),) * 5, walks=(0, 0))
    assert score_sequence(line, (0, 1)).loads == ((3, 6), (4, 2))
    with pytest.raises(ProblemError, match="Worker 1 has 3 separate runs"):
        pairs_of(line)


def test_a_sequence_for_another_part_set_is_refused():
    with pytest.raises(ProblemError, match="part set"):
        score_sequence(square_line(), (0, 0, 2))


def test_each_member_of_a_team_has_a_row_with_their_own_times():
    """Bo takes half as long again as usual, on every model. Two people share the long job and its walk."""
    people = (Person("Al", (4, 30, 6)), Person("Bo", (6, 45, 9)), Person("Cy", (4, 30, 6)))
    stations = Stations(("A", "B", "C", "D"))
    problem = Problem((4, 30, 6), takt=25, path=((0, 0), (3, 0)), stations=stations, share=True, people=people)
    plan = Plan((0, 1, 2), (1, 2, 1), station=(0, 1, 3), team=(1, 2), people=((2,), (0, 1)))
    line = MixedLine.of_plan(problem, plan, ((2, 6), (20, 40), (5, 7)), (1, 1))
    loads = np.array(score_sequence(line, (0, 1)).loads)
    assert loads == pytest.approx(np.array([[13, 19], [20, 10], [30, 15]]))
    assert loads.mean(axis=1) == pytest.approx(score(problem, plan).loads)
    assert [member.worker for member in line.crew] == [1, 2, 2]
