"""What H contributes: the same search with and without learning, for the same time."""

from functools import partial
from statistics import mean, stdev

from solver import Parameters
from tests.benchmarks.search.cells import cell_cases, cell_gap, solved
from tests.benchmarks.search.harness import row, watched
from tests.benchmarks.search.people import cycle_found, people_cases
from tests.benchmarks.search.quality import floored_gap

SECONDS, RUNS = 0.4, 72


def _on_a_line(case, seed, parameters):
    result = watched(case.problem, SECONDS, seed=seed, parameters=parameters)[-1]
    return result.workers - case["workers"], floored_gap(case, result)


def _in_a_cell(harness, case, seed, parameters):
    search = ("--seconds", SECONDS, "--seed", seed, "--algorithm", parameters.algorithm)
    result = solved(harness, case, *map(str, search), "--learning", parameters.learning)
    return result["workers"] - case["workers"], cell_gap(case, result)


def _among_people(case, seed, parameters):
    cycle = cycle_found(case, SECONDS, case["straight_bound"], seed=seed, parameters=parameters)
    return 0, 100 * (cycle / case["straight_cycle"] - 1)


def families(harness):
    """For each kind of case, its runs. A run takes the parameters, and gives the workers too many and the gap."""
    lines = [case for case in harness.cases() if len(case.problem.times) >= 45][::2]
    cells = [case for case in cell_cases(harness) if case.row["kind"] in ("stations", "machines")]
    for name, run, cases in (
        ("plain", _on_a_line, lines),
        ("stations", partial(_in_a_cell, harness), [case for case in cells if case["workers"] > 5]),
        ("people", _among_people, people_cases(harness, True)[::7]),
    ):
        yield name, [partial(run, cases[number % len(cases)], number) for number in range(RUNS)]


def compared(ours, theirs):
    """Gaps are compared where both runs have the reference crew."""
    pairs = list(zip(ours, theirs, strict=True))
    fewer, more = sum(one[0] < other[0] for one, other in pairs), sum(one[0] > other[0] for one, other in pairs)
    gaps = [(one[1], other[1]) for one, other in pairs if one[0] == other[0] == 0]
    if len(gaps) < 2:
        return f"{fewer} / {more} | too few pairs |"
    error = stdev(one - other for one, other in gaps) / len(gaps) ** 0.5
    with_, without = map(mean, zip(*gaps, strict=True))
    return f"{fewer} / {more} | {with_:.3f} / {without:.3f} | {error:.3f} ({len(gaps)} pairs)"


def learning(harness):
    for algorithm in ("coin", "coin-plain"):
        for name, runs in families(harness):
            pairs = [[run(Parameters(algorithm=algorithm, learning=kind)) for kind in ("both", "off")] for run in runs]
            row(f"`{algorithm}`, {name}", compared(*zip(*pairs, strict=True)))
