import random
from dataclasses import replace

import pytest

from solver import Layout, Plan, Problem, Rules, score
from solver.balancing.plans.breaches import breaches
from solver.balancing.plans.editing import objections, reassign, valid_targets


def valid_line(seed):
    """A small problem with a valid plan, and a takt that leaves room for some moves but not all."""
    rng = random.Random(seed)
    count, crossover = rng.randint(2, 10), rng.random() < 0.8
    order = rng.sample(range(count), count)
    arcs = [(a, b) for index, a in enumerate(order) for b in order[index + 1 :] if rng.random() < 0.15]
    crew = rng.randint(2, min(4, count))
    numbers = [*range(1, crew + 1), *(rng.randint(1, crew) for _ in range(count - crew))]
    out = [rng.random() < 0.5 or not crossover for _ in numbers]
    rising = sorted(number for number, side in zip(numbers, out, strict=True) if side)
    falling = sorted((number for number, side in zip(numbers, out, strict=True) if not side), reverse=True)
    plan = Plan(order, rising + falling)
    times = [rng.randint(0, 9) for _ in order]
    model = {
        "crossover": crossover,
        "speed": rng.choice([None, 0.5, 1.0]),
        "distance": rng.choice(["straight", "rectilinear"]),
    }
    takt = score(Problem(times, arcs, **model), plan).cycle + rng.uniform(0.1, 6)
    return Problem(times, arcs, takt, **model), plan


def every_place(plan, task, worker):
    rest = [pair for pair in zip(plan.order, plan.worker, strict=True) if pair[0] != task]
    number = {old: new for new, old in enumerate(sorted({worker, *(each for _, each in rest)}), 1)}
    for place in range(len(plan.order)):
        pairs = [*rest[:place], (task, worker), *rest[place:]]
        yield Plan([each for each, _ in pairs], [number[each] for _, each in pairs])


@pytest.mark.parametrize("seed", range(60))
def test_a_move_is_valid_exactly_when_some_place_is(seed):
    """A target that stays dark although the task would fit there misleads the team, and so does the reverse."""
    problem, plan = valid_line(seed)
    assert not breaches(problem, plan)
    for task, own in enumerate(plan.worker_of_task()):
        possible = set()
        for worker in set(plan.worker) - {own}:
            options = list(every_place(plan, task, worker))
            valid = [option for option in options if not breaches(problem, option)]
            moved = reassign(problem, plan, task, worker)
            assert moved in (valid or options)
            assert objections(problem, plan, task, worker) == breaches(problem, moved)
            if valid:
                possible.add(worker)
                assert score(problem, moved).walking <= min(score(problem, each).walking for each in valid) + 1e-8
        assert valid_targets(problem, plan, task) == possible


@pytest.mark.parametrize("seed", range(30))
def test_todays_tangled_plan_gets_no_worse_at_a_valid_target(seed):
    """Today's plan may cross walks, break precedence and exceed takt, and must still be editable."""
    problem, plan = valid_line(seed)
    rng = random.Random(seed)
    plan = Plan(rng.sample(plan.order, len(plan.order)), rng.sample(plan.worker, len(plan.worker)))
    for task, own in enumerate(plan.worker_of_task()):
        others = set(plan.worker) - {own}
        targets = valid_targets(problem, plan, task)
        assert targets == {worker for worker in others if not objections(problem, plan, task, worker)}
        for worker in others:
            moved = reassign(problem, plan, task, worker)
            assert moved in every_place(plan, task, worker)
            assert worker not in targets or len(breaches(problem, moved)) <= len(breaches(problem, plan))


@pytest.mark.parametrize("seed", range(30))
def test_the_quick_targets_of_a_kept_layout_agree_with_the_full_check(seed):
    problem, plan = valid_line(seed)
    stations = tuple(
        tuple(plan.order[at] for at in run[start : start + 2]) for run in plan.runs() for start in range(0, len(run), 2)
    )
    problem = replace(problem, layout=Layout(stations))
    for task, own in enumerate(plan.worker_of_task()):
        unopposed = {worker for worker in set(plan.worker) - {own} if not objections(problem, plan, task, worker)}
        assert valid_targets(problem, plan, task) == unopposed


def test_a_kept_layout_moves_the_whole_station_and_no_task():
    problem = Problem((1, 1, 1, 1), takt=50, layout=Layout(((0,), (1, 2), (3,))))
    assert reassign(problem, Plan((0, 1, 2, 3), (1, 2, 2, 2)), 2, 1) == Plan((0, 1, 2, 3), (1, 1, 1, 2))


def test_an_emptied_worker_goes_and_the_numbers_close_up():
    problem = Problem((1, 1, 1), ((0, 1), (1, 2)), 50)
    assert reassign(problem, Plan((0, 1, 2), (1, 2, 3)), 0, 2) == Plan((0, 1, 2), (1, 1, 2))


@pytest.mark.parametrize(
    ("rules", "kind"),
    [(Rules(together=((0, 1),)), "together"), (Rules(apart=((1, 2),)), "apart"), (Rules(pins=((1, 1),)), "pin")],
)
def test_a_rule_rules_a_target_out_and_is_the_reason(rules, kind):
    plan = Plan((0, 1, 2), (1, 1, 2))
    assert valid_targets(Problem((1, 1, 1), takt=50), plan, 1) == {2}
    problem = Problem((1, 1, 1), takt=50, rules=rules)
    assert valid_targets(problem, plan, 1) == set()
    assert [breach.kind for breach in objections(problem, plan, 1, 2)] == [kind]


def test_relieving_an_overloaded_worker_is_valid_but_burdening_one_is_not():
    problem = Problem((6, 6, 3, 1, 1), takt=10, speed=None)
    plan = Plan(range(5), (1, 1, 1, 2, 2))
    assert valid_targets(problem, plan, 2) == {2}
    assert valid_targets(problem, plan, 3) == set()


def test_an_unknown_worker_is_refused():
    with pytest.raises(ValueError, match="no worker 3"):
        reassign(Problem((1, 1)), Plan((0, 1), (1, 2)), 0, 3)
