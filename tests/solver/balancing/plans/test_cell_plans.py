"""Scores, breaches and moves in a cell, worked by hand, since exhaustive search takes them on trust."""

from dataclasses import replace
from statistics import NormalDist, pstdev

import pytest

from solver import Person, Plan, Problem, Rules, Stations, score
from solver.balancing.plans.breaches import breaches
from solver.balancing.plans.changes import changes
from solver.balancing.plans.resources import machines_used, with_teams

STATIONS = Stations(
    ("S1", "S2", "S3", "S4"),
    (0, 0.25, 0.5, 1),
    has=((), ("Press",), (), ()),
    needs=(("Drill",), ("Press", "Drill", "Saw"), ()),
)
PEOPLE = (
    Person("Fitter 1", (12, 4, 3)),
    Person("Fitter 2", (6, 4, 3)),
    Person("Fitter 3", (None, 8, 3)),
    Person("Fitter 4", (12, 4, 3), present=False),
)
CELL = Problem((12, 4, 3), [(0, 1)], 10, path=((0, 0), (4, 0)), speed=2, stations=STATIONS, share=True, people=PEOPLE)
# A team of two works at S1 and S3, which is a walk of 2 s, around one person at S2.
PLAN = Plan((0, 1, 2), (1, 2, 1), (0, 1, 2), team=(2, 1), people=((0, 1), (2,)))
ONE_DEVIATION = NormalDist().cdf(1)


def test_a_team_shares_work_and_walk_and_each_member_has_their_own_times():
    figures = score(CELL, PLAN)
    assert breaches(CELL, PLAN) == ()
    assert (figures.loads, figures.workers) == ((8.5, 5.5, 8), (1, 1, 2))
    assert (figures.walking, figures.cycle) == (2, 8.5)
    assert figures.deviation == pytest.approx(pstdev((8.5, 5.5, 8)))


def test_a_margin_scales_with_the_person_and_changes_only_the_pace():
    varying = replace(CELL, spreads=(4, 1, 3), confidence=ONE_DEVIATION)
    figures = score(varying, PLAN)
    assert figures.loads == score(CELL, PLAN).loads
    assert figures.spreads == pytest.approx((5 / 2, 13**0.5 / 2, 2))
    assert figures.pace == pytest.approx(11)
    assert [(breach.kind, breach.workers) for breach in breaches(varying, PLAN)] == [("takt", (1,))]


def test_the_highest_load_lengthens_the_pace_and_is_where_deviation_from_takt_starts():
    figures = score(replace(CELL, max_load=0.85, deviation="takt"), PLAN)
    assert figures.pace == pytest.approx(10)
    assert figures.deviation == pytest.approx(((0 + 3**2 + 0.5**2) / 3) ** 0.5)


@pytest.mark.parametrize(
    ("change", "size"),
    [({"takt": 12}, 1), ({"takt": 6}, 2), ({"max_load": 0.5}, 3), ({"spreads": (9, 0, 0), "confidence": 0.85}, 3)],
)
def test_a_team_is_sized_by_the_usual_time_of_the_longest_task(change, size):
    assert with_teams(replace(CELL, **change), PLAN).team[0] == size


def test_a_team_takes_a_machine_for_each_of_its_people():
    assert machines_used(CELL, PLAN) == {"Drill": 3, "Saw": 1}


@pytest.mark.parametrize(
    ("in_cell", "in_plan", "kinds"),
    [
        ({}, {"station": (0, 2, 3)}, {"equipment"}),
        ({}, {"station": (1, 1, 2)}, {"station"}),
        ({}, {"station": (2, 1, 3)}, {"precedence"}),
        ({"stations": replace(STATIONS, owned=(("Drill", 2),))}, {}, {"machines"}),
        ({"stations": replace(STATIONS, owned=(("Drill", 3),), machines_per_station=2)}, {}, set()),
        ({"stations": replace(STATIONS, machines_per_station=1)}, {}, {"machines"}),
        ({"takt": 20}, {}, {"team"}),
        ({"max_load": 0.8}, {}, {"takt"}),
        ({}, {"people": ((0, 3), (2,))}, {"staff"}),
        ({}, {"people": ((0, 1), (1,))}, {"staff"}),
        ({}, {"people": ((0,), (2,))}, {"staff"}),
        ({}, {"people": ((0, 2), (1,))}, {"skill"}),
        ({"rules": Rules(person_pins=((2, 1),))}, {}, set()),
        ({"rules": Rules(person_pins=((2, 2),))}, {}, {"pin"}),
        ({"today": replace(PLAN, station=(0, 1, 3)), "max_moves": 0}, {}, {"moves"}),
    ],
)
def test_breaches(in_cell, in_plan, kinds):
    assert {breach.kind for breach in breaches(replace(CELL, **in_cell), replace(PLAN, **in_plan))} == kinds


def test_a_task_that_changes_station_has_moved_though_its_worker_stays():
    before = Plan((0, 1, 2), (1, 1, 2), (0, 1, 2))
    changed = changes(before, replace(before, station=(0, 0, 2)))
    assert (changed.moved, changed.rehoused) == ((1,), (1,))


def test_people_who_trade_jobs_move_every_task_but_workers_without_names_do_not():
    before = Plan((0, 1, 2), (1, 1, 2), people=((0,), (1,)))
    after = replace(before, people=((1,), (0,)))
    assert changes(before, after).moved == (0, 1, 2)
    assert changes(replace(before, people=()), after).moved == ()


def test_the_tasks_of_someone_who_is_away_do_not_count():
    before = Plan((0, 1, 2), (1, 2, 3), people=((0,), (1,), (2,)))
    changed = changes(before, Plan((0, 1, 2), (1, 1, 1), people=((0,),)), present=(0, 1))
    assert (changed.moved, changed.forced) == ((1,), (2,))


def test_joining_a_team_is_a_move_and_leaving_one_is_not():
    alone = replace(PLAN, team=(1, 1), people=((0,), (2,)))
    assert changes(alone, PLAN).moved == (0, 2)
    assert changes(PLAN, alone).moved == ()
