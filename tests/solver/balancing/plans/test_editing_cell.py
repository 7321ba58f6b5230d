"""Edits by hand on plans with stations, teams and people."""

import random
from dataclasses import replace
from itertools import groupby

import pytest

from solver import Layout, Person, Plan, Problem, Stations, score
from solver.balancing.plans.breaches import breaches
from solver.balancing.plans.editing import (
    station_to_worker,
    swap_objections,
    swap_people,
    task_to_station,
    task_to_worker,
    valid_stations,
    valid_takers,
    valid_targets,
)
from solver.balancing.plans.resources import machines_used, with_teams
from tests.solver.balancing.plans.test_editing import valid_line


def on_benches(seed):
    """A valid plan on benches, some of them free, with a press that is fixed and drills that are few."""
    rng, (problem, plan) = random.Random(seed), valid_line(seed)
    station, at = [], rng.randint(-1, 0)
    for position, worker in enumerate(plan.worker):
        at += rng.choice([1, 1, 2] if position == 0 or worker != plan.worker[position - 1] else [0, 0, 1])
        station.append(at)
    plan, names = replace(plan, station=station), tuple(f"S{number}" for number in range(at + rng.randint(1, 2)))
    has = tuple(("press",) * (rng.random() < 0.6) for _ in names)
    needs = tuple(
        has[home] * (rng.random() < 0.3) + ("drill",) * (rng.random() < 0.3) for home in plan.station_of_task()
    )
    problem = replace(problem, stations=Stations(names, has=has, needs=needs))
    stations = replace(problem.stations, owned=tuple(machines_used(problem, plan).items()))
    return replace(problem, stations=stations, takt=score(problem, plan).cycle + rng.uniform(0.1, 9)), plan


def closed_up(rows):
    order, worker, station = zip(*rows, strict=True)
    number = {old: new for new, old in enumerate(sorted(set(worker)), 1)}
    return Plan(order, [number[each] for each in worker], station)


@pytest.mark.parametrize("seed", range(40))
def test_a_bench_or_a_worker_lights_up_exactly_when_some_place_there_is_valid(seed):
    problem, plan = on_benches(seed)
    assert not breaches(problem, plan)
    rows, workers = list(zip(plan.order, plan.worker, plan.station, strict=True)), set(plan.worker)
    for task, own, home in rows:
        rest = [row for row in rows if row[0] != task]
        valid = {
            (worker, station)
            for worker in workers
            for station in range(problem.places)
            for place in range(len(rows))
            if sorted(at := [row[2] for row in (*rest[:place], (0, 0, station), *rest[place:])]) == at
            and not breaches(problem, closed_up([*rest[:place], (task, worker, station), *rest[place:]]))
        }
        assert valid_targets(problem, plan, task) == {worker for worker, _ in valid} - {own}
        assert valid_stations(problem, plan, task) == {station for _, station in valid} - {home}
        for station in range(problem.places):
            edit = task_to_station(problem, plan, task, station)
            assert edit.plan.station_of_task()[task] == station
            assert bool(edit.objections) == bool(breaches(problem, edit.plan)) == all(station != s for _, s in valid)
        for worker in workers:
            edit = task_to_worker(problem, plan, task, worker)
            assert edit.plan.worker_of_task()[task] == edit.worker
            assert bool(edit.objections) == all(worker != each for each, _ in valid)


@pytest.mark.parametrize("seed", range(40))
def test_a_bench_goes_whole_to_exactly_the_workers_who_can_take_it(seed):
    problem, plan = on_benches(seed)
    rows = list(zip(plan.order, plan.worker, plan.station, strict=True))
    for station, own in dict(zip(plan.station, plan.worker, strict=True)).items():
        handed = {
            worker: closed_up([(task, worker if at == station else was, at) for task, was, at in rows])
            for worker in set(plan.worker) - {own}
        }
        assert all(station_to_worker(problem, plan, station, worker).plan == handed[worker] for worker in handed)
        assert valid_takers(problem, plan, station) == {each for each in handed if not breaches(problem, handed[each])}


def staffed(mode, seed):
    rng, (problem, plan) = random.Random(seed), on_benches(seed) if mode == "work" else valid_line(seed)
    if mode == "people":
        runs = groupby(zip(plan.order, plan.worker, strict=True), lambda pair: pair[1])
        problem = replace(problem, layout=Layout(tuple(tuple(task for task, _ in run) for _, run in runs)))
    times = [time + problem.takt * (rng.random() < 0.2) for time in problem.times]
    people = [
        Person(f"P{n}", [None if rng.random() < 0.05 else t * rng.uniform(0.7, 1) for t in times]) for n in range(9)
    ]
    problem = replace(problem, times=times, share=True, people=people, spreads=[0.2] * len(times), confidence=0.9)
    plan, spare = with_teams(problem, plan), iter(range(9))
    return problem, replace(
        plan, people=[[one for _, one in zip(range(size), spare, strict=False)] for size in plan.team]
    )


@pytest.mark.parametrize("seed", range(15))
@pytest.mark.parametrize("mode", ["everything", "work", "people"])
def test_teams_and_people_stay_whole_in_every_layout(mode, seed):
    problem, plan = staffed(mode, seed)
    for task, own in enumerate(plan.worker_of_task()):
        edits = {worker: task_to_worker(problem, plan, task, worker) for worker in set(plan.worker) - {own}}
        assert valid_targets(problem, plan, task) == {worker for worker in edits if not edits[worker].objections}
        for worker, edit in edits.items():
            named = [person for team in edit.plan.people for person in team]
            assert edit.plan == with_teams(problem, edit.plan)
            assert len(named) == len(set(named))
            assert set(plan.people[worker - 1]) <= set(edit.plan.people[edit.worker - 1])
            if not breaches(problem, plan):
                assert edit.objections == breaches(problem, edit.plan)


def sewing(cannot=()):
    people = [Person(name, [None if name in cannot else 15, 2, 2]) for name in "ABCD"]
    problem = Problem([15, 2, 2], takt=10, speed=None, share=True, people=people)
    return problem, Plan((0, 1, 2), (1, 1, 2), team=(2, 1), people=((0, 1), (2,)))


def test_the_second_person_follows_the_long_task():
    edit = task_to_worker(*sewing(), 0, 2)
    assert (edit.plan.team, edit.plan.people, edit.objections) == ((1, 2), ((0,), (2, 1)), ())


def test_someone_who_cannot_do_the_task_is_no_target():
    problem, plan = sewing(cannot="C")
    assert valid_targets(problem, plan, 0) == set()
    assert [each.reason for each in task_to_worker(problem, plan, 0, 2).objections] == ['C cannot do task "1".']


def test_people_swap_with_each_other_or_with_someone_who_has_no_job():
    _, plan = sewing()
    assert swap_people(plan, 1, 2).people == ((0, 2), (1,))
    assert swap_people(plan, 3, 0).people == ((3, 1), (2,))


def test_a_swap_is_judged_by_what_it_does_to_the_two_jobs():
    problem, plan = sewing(cannot="C")
    assert [each.reason for each in swap_objections(problem, plan, 0, 2)] == ['C cannot do task "1".']
    assert swap_objections(problem, plan, 0, 3) == ()
    broken = swap_people(plan, 0, 2)
    assert swap_objections(problem, broken, 0, 3) == (), "the other job's fault is not this swap's"
    assert swap_objections(problem, broken, 2, 3) == ()


def test_a_swap_may_not_take_a_pinned_task_from_its_person():
    problem, plan = sewing()
    pinned = replace(problem, rules=replace(problem.rules, person_pins=((2, 2),)))
    assert [each.kind for each in swap_objections(pinned, plan, 2, 3)] == ["pin"]
