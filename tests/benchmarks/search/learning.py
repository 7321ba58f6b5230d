"""What H contributes: the same search with and without learning, for the same time."""

from statistics import mean, stdev

from solver import Parameters
from tests.benchmarks.search.harness import row, watched
from tests.benchmarks.search.quality import floored_gap

_SEEDS = range(4)


def learning(harness):
    cases = [case for case in harness.cases() if len(case.problem.times) >= 45][::3]
    for algorithm, seconds in (("coin", 1.5), ("coin-plain", 0.5)):
        pairs = [
            (
                case,
                *(
                    watched(
                        case.problem, seconds, seed=seed, parameters=Parameters(algorithm=algorithm, learning=kind)
                    )[-1]
                    for kind in ("both", "off")
                ),
            )
            for case in cases
            for seed in _SEEDS
        ]
        fewer = [off.workers - both.workers for _, both, off in pairs]
        gaps = [
            (floored_gap(case, both), floored_gap(case, off))
            for case, both, off in pairs
            if both.workers == off.workers == case["workers"]
        ]
        error = stdev(off - both for both, off in gaps) / len(gaps) ** 0.5
        row(
            f"`{algorithm}`, {len(cases)} cases × {len(_SEEDS)} seeds, {seconds} s",
            f"with learning, fewer workers in {sum(d > 0 for d in fewer)} and more in {sum(d < 0 for d in fewer)}; "
            f"mean gap {mean(both for both, _ in gaps):.3f} with, {mean(off for _, off in gaps):.3f} without "
            f"(standard error of the difference {error:.3f}, {len(gaps)} pairs)",
        )
