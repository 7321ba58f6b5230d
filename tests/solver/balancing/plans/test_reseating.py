import random
from dataclasses import replace
from itertools import permutations

from solver import Person, Plan, Problem
from solver.balancing.model.stations import Stations
from solver.balancing.plans.breaches import breaches
from solver.balancing.plans.editing.reseating import back_at_their_benches, reseated


def test_places_are_filled_whenever_any_seating_of_those_present_is_valid():
    plan, outcomes = Plan(range(4), (1, 2, 3, 4), people=((0,), (1,), (2,), (3,))), set()
    for seed in range(60):
        chance = random.Random(seed)
        times = [[10 if task == one else chance.choice((None, 9, 12)) for task in range(4)] for one in range(6)]
        away = chance.sample(range(4), chance.randint(1, 2))
        people = tuple(Person(str(one), tuple(times[one]), one not in away) for one in range(6))
        problem = Problem([10] * 4, takt=10, speed=None, people=people)
        seatings = (replace(plan, people=tuple(zip(order))) for order in permutations(problem.present, 4))
        possible = any(not breaches(problem, seating) for seating in seatings)
        found = reseated(problem, plan)
        assert (found is not None and not breaches(problem, found)) if possible else found is None
        outcomes.add(possible)
    assert outcomes == {True, False}


def test_work_goes_back_to_its_bench_only_if_the_plan_stays_valid():
    problem = Problem([10] * 3, [(0, 1), (1, 2)], 10, speed=None, stations=Stations(tuple("ABCDEF")))
    before, drifted = (Plan(range(3), (1, 2, 3), station) for station in ((0, 1, 2), (2, 3, 5)))
    assert back_at_their_benches(problem, before, drifted) == before
    blocked = Plan(range(3), (1, 2, 3), (1, 2, 4))
    tied = replace(problem, stations=Stations(tuple("ABCDEF"), needs=(("B",), (), ())))
    assert back_at_their_benches(tied, before, blocked) == blocked
