"""Lines whose people differ: the shortest cycle against published ones, and beside CP-SAT."""

import csv
import math
from dataclasses import replace
from itertools import takewhile
from pathlib import Path
from statistics import mean

from solver import Person, Problem
from tests.benchmarks.lines import Case
from tests.benchmarks.search.harness import THREADS, note, row, watched


def _problem(path):
    count, *lines = (line.split() for line in path.read_text().splitlines() if line.strip())
    table = [[None if cell == "Inf" else float(cell) for cell in line] for line in lines[: int(count[0])]]
    pairs = takewhile(lambda pair: pair[0] != "-1", lines[len(table) :])
    return Problem(
        [min(time for time in times if time is not None) for times in table],
        [(int(first) - 1, int(second) - 1) for first, second in pairs],
        speed=None,
        people=[Person(str(number), times) for number, times in enumerate(zip(*table, strict=True))],
    )


def people_cases(harness, large, crossover=False):
    with (harness.data / "alwabp.csv").open(newline="") as file:
        rows = [entry for entry in csv.DictReader(file) if bool(entry["u_cycle"]) != large]
    return [
        Case(Path(entry["file"]).stem, replace(_problem(harness.data / entry["file"]), crossover=crossover), entry)
        for entry in rows[:: 12 if harness.quick else 1]
    ]


def cycle_found(case, seconds, enough, **options):
    """The search ends early on a cycle that is known to be the optimum."""
    results = watched(case.problem, seconds, lambda result: result.problem.takt <= enough, case["workers"], **options)
    return results[-1].problem.takt


def few_people(harness):
    for crossover, column in ((True, "u_cycle"), (False, "straight_cycle")):
        runs = [(case, cycle_found(case, 1, case[column])) for case in people_cases(harness, False, crossover)]
        for case, cycle in runs:
            if cycle != case[column]:
                note(case, f"cycle {cycle:g} ({case[column]} known)")
        met = sum(cycle == case[column] for case, cycle in runs)
        row(f"people, {len(runs)} small {'U' if crossover else 'straight'} lines, 1 s", f"the optimum on {met}")


def many_people(harness):
    runs = []
    for case in people_cases(harness, True):
        runs.append((case, cycle_found(case, 10, case["straight_bound"])))
        note(case, f"cycle {runs[-1][1]:g} ({case['straight_cycle']} known)")
    excess = [cycle / case["straight_cycle"] - 1 for case, cycle in runs]
    row(
        f"people, {len(runs)} large straight lines, 10 s",
        f"{mean(excess):.2%} above the best known cycle on average, and no longer on {sum(d <= 0 for d in excess)}; "
        f"below the published bound on {sum(cycle < case['straight_bound'] for case, cycle in runs)}",
    )


def _cp_sat_cycle(problem, seconds):
    """Each task has a person, and each person a place in the line, which is also the place of their tasks."""
    from ortools.sat.python import cp_model

    model, people = cp_model.CpModel(), problem.people
    cycle = model.new_int_var(0, int(sum(max(filter(None, person.times)) for person in people) * len(people)), "")
    places = [model.new_int_var(0, len(people) - 1, "") for _ in people]
    done_at = [model.new_int_var(0, len(people) - 1, "") for _ in problem.times]
    does = [
        {task: model.new_bool_var("") for task, time in enumerate(person.times) if time is not None}
        for person in people
    ]
    model.add_all_different(places)
    for person, place, tasks in zip(people, places, does, strict=True):
        model.add(sum(int(person.times[task]) * chosen for task, chosen in tasks.items()) <= cycle)
        for task, chosen in tasks.items():
            model.add(done_at[task] == place).only_enforce_if(chosen)
    for task in range(len(problem.times)):
        model.add_exactly_one(tasks[task] for tasks in does if task in tasks)
    for first, second in problem.arcs:
        model.add(done_at[first] <= done_at[second])
    model.minimize(cycle)
    peer = cp_model.CpSolver()
    peer.parameters.num_workers, peer.parameters.max_time_in_seconds = THREADS, seconds
    return peer.objective_value if peer.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE) else math.inf


def people_cp_sat(harness):
    pairs = []
    for case in people_cases(harness, True)[::8]:
        pairs.append((cycle_found(case, 10, case["straight_bound"]), _cp_sat_cycle(case.problem, 10)))
        note(case, "cycle {:g}, CP-SAT {:g}".format(*pairs[-1]))
    row(
        f"people beside CP-SAT, {len(pairs)} large lines, 10 s each",
        f"our cycle is shorter on {sum(ours < theirs for ours, theirs in pairs)} "
        f"and equal on {sum(ours == theirs for ours, theirs in pairs)}",
    )
