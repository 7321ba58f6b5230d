"""Tables I and II: how often and how soon COIN finds the shortest tour of gr24."""

from functools import partial

import numpy as np

from coin_desktop.exchange.tsplib import read_tsplib
from solver import Parameters, Stop
from solver.coin.run import Run
from solver.tours.search import tour_search

OPTIMUM = 1272
VARIANTS = (("coin-plain", 0.1), ("coin-plain", "adaptive"), ("coin", 0.1))


def run(harness):
    tables, rows = read_tsplib(harness.data / "tsplib/gr24.tsp")[None], []
    for algorithm, selection in VARIANTS:
        for population in (500, 1000):
            parameters = Parameters(algorithm=algorithm, population=population, selection=selection)
            runs = np.array(list(harness.pool.map(partial(_search, tables, parameters), harness.seeds(100))))
            harness.record(algorithm=algorithm, selection=selection, population=population, runs=runs)
            lengths, generations = runs.T
            figures = (f"{lengths.min():.0f}", f"{lengths.mean():.2f}", f"{generations.mean():.1f}")
            rows.append((algorithm, selection, population, f"{(lengths == OPTIMUM).sum()} of {len(runs)}", *figures))
    headers = ("Algorithm", "Selection", "Population", f"Reached {OPTIMUM}", "Best", "Mean", "Mean generations")
    harness.table("Tables I and II", headers, rows)


def _search(tables, parameters, seed):
    """With the default stop, but not waiting once the optimum is there, which changes neither figure."""
    with Run(Stop(when=lambda _: (search.archive.objectives <= OPTIMUM).any()), seed, 1) as this_run:
        search = tour_search(tables, parameters, this_run)
        status = this_run.evolve(search)
    return search.archive.objectives[0, 0], status.improved
