"""The search beside pymoo's NSGA-II and OR-Tools' CP-SAT."""

import math
from statistics import median

import numpy as np
from ortools.sat.python import cp_model
from pymoo.indicators.hv import HV

from solver import Stop, solve
from tests.benchmarks.lines import front_of
from tests.benchmarks.nsga2 import nsga2
from tests.benchmarks.search.harness import THREADS, note, row, watched

_MOST_GENERATIONS = 40


def _seconds_to_match(problem, peer):
    """A seed makes the same search each time, so it is run again for one generation more until it matches."""
    volume = HV(ref_point=1.1 * np.max(peer.front, axis=0))
    for generations in range(1, _MOST_GENERATIONS):
        result = solve(problem, Stop(generations=generations), threads=THREADS)
        as_good = volume(np.array(front_of(result))) >= volume(np.array(peer.front))
        if result.workers < peer.workers or (result.workers == peer.workers and as_good):
            return result.status.seconds
    return math.inf


def nsga(harness):
    ratios = []
    for case in harness.cases():
        if len(case.problem.times) >= 45:
            peer = nsga2(case.problem, 1)
            seconds = _seconds_to_match(case.problem, peer)
            ratios.append(peer.seconds / seconds)
            note(case, f"NSGA-II {peer.workers} workers in {peer.seconds:.1f} s, matched in {seconds:.3f} s")
    row(
        f"NSGA-II, {len(ratios)} cases",
        f"matched in 1/{median(ratios):.0f} of its time as the median, 1/{min(ratios):.0f} at worst",
    )


def _cp_sat_workers(problem, seconds):
    """A zone for each task, one capacity row for each worker, and a greedy plan as hint and upper bound."""
    greedy = solve(problem, Stop(generations=1)).plans[0]
    times, takt, most = [int(time) for time in problem.times], int(problem.takt), greedy.workers
    least = math.ceil(sum(times) / takt)
    model = cp_model.CpModel()
    owner = [min(zone, 2 * most - 1 - zone) for zone in range(2 * most)]
    taken = [[model.new_bool_var("") for _ in owner] for _ in times]
    zones = [model.new_int_var(0, len(owner) - 1, "") for _ in times]
    used = [model.new_bool_var("") for _ in range(most)]
    for choices, zone in zip(taken, zones, strict=True):
        model.add_exactly_one(choices)
        model.add(zone == cp_model.LinearExpr.weighted_sum(choices, range(len(owner))))
    for first, second in problem.arcs:
        model.add(zones[first] <= zones[second])
    for worker in range(most):
        work = sum(time * (choices[worker] + choices[-1 - worker]) for time, choices in zip(times, taken, strict=True))
        model.add(work <= takt * used[worker])
        model.add(used[worker] >= (1 if worker < least else used[min(worker + 1, most - 1)]))
        model.add_hint(used[worker], 1)
    for position, (task, worker) in enumerate(zip(greedy.order, greedy.worker, strict=True)):
        hinted = worker - 1 if position <= greedy.worker.index(most) else 2 * most - worker
        model.add_hint(zones[task], hinted)
        for zone, choice in enumerate(taken[task]):
            model.add_hint(choice, zone == hinted)
    model.minimize(sum(used))
    peer = cp_model.CpSolver()
    peer.parameters.num_workers, peer.parameters.max_time_in_seconds = THREADS, seconds
    return round(peer.objective_value) if peer.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE) else most


def cp_sat(harness):
    excess = []
    for case in harness.cases("no_walking.csv"):
        if case["u_workers"] < case["straight_workers"]:
            ours, theirs = (
                watched(case.problem, 1, lambda result: result.proven)[-1].workers,
                _cp_sat_workers(case.problem, 10),
            )
            excess.append(ours - theirs)
            if ours != theirs:
                note(case, f"{ours} workers, CP-SAT {theirs}")
    row(
        f"CP-SAT with 10 s against our 1 s, {len(excess)} cases",
        f"we need more workers on {sum(d > 0 for d in excess)} and fewer on {sum(d < 0 for d in excess)}",
    )
