"""Workers and fronts against the best known."""

from statistics import mean

import numpy as np

from solver import solve
from tests.benchmarks.lines import front_gap
from tests.benchmarks.search.harness import at, note, row, watched
from tests.solver.balancing.lines import assert_front, random_line, true_front


def floored_gap(case, result):
    """With fewer workers than the reference, its front no longer counts."""
    return max(0.0, front_gap(case, result)) if result.workers >= case["workers"] else 0.0


def walking(harness):
    """Each limit has its own runs, since progress is reported too seldom to read the short ones off the longest."""
    for seconds in (0.25, 1, 5):
        runs = [(case, watched(case.problem, seconds)) for case in harness.cases()]
        finals = [(case, results[-1]) for case, results in runs]
        excess = [result.workers - case["workers"] for case, result in finals]
        gaps = [floored_gap(case, result) for case, result in finals]
        for (case, result), more, gap in zip(finals, excess, gaps, strict=True):
            if more or gap > 0.1 / seconds or (seconds == 5 and not result.proven):
                crew = f"{result.workers} workers ({case['workers']} known, bound {result.lower_bound})"
                note(case, f"{crew}, gap {gap:.3f}")
        row(
            f"walking, {len(runs)} cases, {seconds} s",
            f"more workers on {sum(d > 0 for d in excess)}, fewer on {sum(d < 0 for d in excess)}; "
            f"{sum(result.proven for _, result in finals)} proven; "
            f"gap {mean(gaps):.3f} on average, {max(gaps):.3f} at worst",
        )
    if harness.plot:
        _plot(runs, harness.plot)


def _plot(runs, path):
    from matplotlib.figure import Figure

    times = np.geomspace(0.15, 5.1, 40)
    reached = [
        [
            floored_gap(case, result)
            for case, results in runs
            if (result := at(results, time)) and result.workers <= case["workers"]
        ]
        for time in times
    ]
    figure = Figure((9, 3.2), dpi=90, layout="constrained")
    crew, gap = figure.subplots(1, 2)
    crew.step(times, list(map(len, reached)), where="post")
    crew.set(title=f"Cases with the best known crew or fewer, of {len(runs)}")
    crew.yaxis.get_major_locator().set_params(integer=True)
    gap.plot(times, list(map(max, reached)), "--", label="worst")
    gap.plot(times, list(map(mean, reached)), label="mean")
    gap.set(title="Front gap of those cases, % of takt", yscale="log")
    gap.legend()
    for axes in (crew, gap):
        axes.set(xscale="log", xlabel="seconds of search")
        axes.set_xticks([0.2, 0.5, 1, 2, 5], ["0.2", "0.5", "1", "2", "5"])
        axes.tick_params(axis="x", which="minor", labelbottom=False)
        axes.grid(alpha=0.3)
    figure.savefig(path)


def _until_proven(cases, column, seconds=10):
    runs = []
    for case in cases:
        results = watched(case.problem, seconds, lambda result: result.proven)
        runs.append((case, results))
        if results[-1].workers != case[column] or not results[-1].proven:
            note(case, f"{results[-1].workers} workers ({case[column]} known), bound {results[-1].lower_bound}")
    return runs


def no_walking(harness):
    runs = _until_proven(harness.cases("no_walking.csv"), "u_workers", 60)
    for seconds in (1, 10, 60):
        finals = [at(results, seconds) for _, results in runs]
        excess = [result.workers - case["u_workers"] for (case, _), result in zip(runs, finals, strict=True)]
        row(
            f"no walking, {len(runs)} cases, {seconds} s",
            f"best known or fewer on {sum(d <= 0 for d in excess)}, fewer on {sum(d < 0 for d in excess)}; "
            f"{sum(result.proven for result in finals)} proven",
        )


def straight(harness):
    runs = _until_proven(harness.cases("no_walking.csv", crossover=False), "straight_workers")
    finals = [(case["straight_workers"], results[-1]) for case, results in runs]
    row(
        f"no crossover, {len(runs)} cases, 10 s",
        f"the published optimum on {sum(result.workers == best for best, result in finals)}, "
        f"below it on {sum(result.workers < best for best, result in finals)}; "
        f"{sum(result.proven for _, result in finals)} proven; "
        f"bound above it on {sum(result.lower_bound > best for best, result in finals)}",
    )


def large(harness):
    runs = _until_proven(harness.cases("large.csv"), "u_workers")
    known, found = np.array([(case["u_workers"], results[-1].workers) for case, results in runs]).T
    row(
        f"large, {len(runs)} cases, 10 s",
        f"{found.sum()} workers in all against {known.sum()}; at worst {(found / known).max() - 1:+.1%}; "
        f"{sum(results[-1].proven for _, results in runs)} proven",
    )


def crew(harness):
    cases, met = harness.cases("fixed_crew.csv"), 0
    for case in cases:

        def enough(result, case=case):
            return result.problem.takt <= case["straight_cycle"]

        result = watched(case.problem, 2, enough, case["workers"])[-1]
        met += enough(result)
        if not enough(result):
            note(case, f"cycle {result.problem.takt:g} ({case['straight_cycle']} known)")
    row(f"given crew, {len(cases)} cases, 2 s", f"no longer than the straight line's cycle on {met}")


def tiny(harness):
    """Raises at the first front that differs from exhaustive search."""
    seeds = range(2 if harness.quick else 20)
    seconds = []
    for seed in seeds:
        problem = random_line(seed, 8, density=0.3)
        result = solve(problem)
        assert_front(result, *true_front(problem))
        seconds.append(result.status.seconds)
    row(f"random lines of 8 tasks, {len(seeds)} cases", f"every front exact, in at most {max(seconds):.2f} s")
