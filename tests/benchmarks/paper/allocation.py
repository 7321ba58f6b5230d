"""Tables III and IV: COIN and NSGA-II on U-lines with walking."""

import time
from dataclasses import astuple
from functools import partial
from pathlib import Path

import numpy as np

from solver import Parameters, Stop, solve
from tests.benchmarks.lines import front_of, walking_cases
from tests.benchmarks.nsga2 import Outcome, nsga2
from tests.benchmarks.paper.measures import Measures, averaged, compare, text
from tests.benchmarks.paper.published import ALLOCATION

ALGORITHMS = ("NSGA-II", "coin-plain", "coin")
GENERATIONS = 100
# A generation of the hybrid holds much local search, so it has far fewer.
HYBRID_GENERATIONS = 15


def run(harness):
    cases = [case for case in walking_cases(harness.data) if case.row["shape"] == "square"]
    results = {}
    for case in cases[4::7] if harness.quick else cases:
        key = Path(case.row["file"]).stem, case.row["takt"]
        search = partial(_search, case.problem, harness.generations(GENERATIONS))
        jobs = {name: [harness.pool.submit(search, name, seed) for seed in harness.seeds()] for name in ALGORITHMS}
        results[key] = {name: [job.result() for job in jobs[name]] for name in ALGORITHMS}
        harness.record(case=case.name, runs={name: list(map(astuple, runs)) for name, runs in results[key].items()})
    headers = ("Line", "Takt", "Workers, paper", "Workers", "Seconds, paper", "CPU seconds")
    harness.table(" / ".join(ALGORITHMS), headers, [(*key, *_effort(key, runs)) for key, runs in results.items()])
    for rival in ALGORITHMS[1:]:
        _front_table(harness, results, rival)


def _search(problem, generations, algorithm, seed):
    started = time.process_time()
    if algorithm == "NSGA-II":
        found = nsga2(problem, seed, generations=generations)
        return Outcome(found.workers, found.front, time.process_time() - started)
    stop = Stop(generations=HYBRID_GENERATIONS if algorithm == "coin" else generations)
    result = solve(problem, stop, seed, parameters=Parameters(algorithm=algorithm), threads=1)
    return Outcome(result.workers, front_of(result), time.process_time() - started)


def _effort(key, runs):
    workers = " / ".join(f"{np.mean([each.workers for each in runs[name]]):g}" for name in ALGORITHMS)
    seconds = " / ".join(f"{np.mean([each.seconds for each in runs[name]]):.2f}" for name in ALGORITHMS)
    return _published(key, 0, "d"), workers, _published(key, 4, ",d"), seconds


def _published(key, column, style=".2f"):
    pair = (row[column] for row in ALLOCATION.get(key, ()))
    return " / ".join("-" if value is None else format(value, style) for value in pair)


def _front_table(harness, results, rival):
    """As in the paper, one run meets one run, and their fronts are compared only if they have the same crew."""
    rows, ahead = [], np.zeros((2, len(Measures._fields)), int)
    for key, runs in results.items():
        pairs = [pair for pair in zip(runs["NSGA-II"], runs[rival], strict=True) if pair[0].workers == pair[1].workers]
        scored = [compare([each.front for each in pair]) for pair in pairs]
        first, second = (averaged([pair[side] for pair in scored]) for side in (0, 1))
        lead = (np.round(first, 2) - np.round(second, 2)) * (-1, -1, 1, 1)
        ahead += np.array([lead > 0, lead < 0])
        cells = [f"{text(one, 2)} / {text(other, 2)}" for one, other in zip(first, second, strict=True)]
        published = [_published(key, column) for column in (1, 2, 3) if rival == "coin-plain"]
        rows.append((*key, len(pairs), *cells, *published))
    rows.append(("Lines ahead", "", "", *(f"{one} / {other}" for one, other in ahead.T), *[""] * len(published)))
    names = [name.capitalize() for name in Measures._fields]
    headers = ("Line", "Takt", "Seeds", *names, *(f"{name}, paper" for name in names[: len(published)]))
    harness.table(f"NSGA-II / {rival}", headers, rows)
