"""Figures 2 and 3: how the population moves, and what reward and punishment each contribute."""

from functools import partial

import numpy as np

from coin_desktop.exchange.tsplib import read_tsplib
from solver import Parameters, Stop
from solver.coin.run import Run
from solver.tours.search import tour_search
from tests.benchmarks.paper.measures import hypervolume, non_dominated

# The paper gives no population for these figures. They are drawn for the last of these, from its Table I.
POPULATIONS = (100, 500)
GENERATIONS = (1, 100, 300, 500)
CURVES = {
    ("punish", 500): ("#cc79a7", "v"),
    ("reward", 500): ("#e69f00", "^"),
    ("both", 100): ("#56b4e9", "s"),
    ("both", 500): ("#1f4e9c", "o"),
}


def run(harness):
    problems = {
        "Random, asymmetric": np.random.default_rng(0).integers(1, 1001, (2, 100, 100)) * (1 - np.eye(100)),
        "kroA100 with kroB100": np.array([read_tsplib(harness.data / f"tsplib/kro{name}100.tsp") for name in "AB"]),
    }
    (clouds, cloud_axes), (fronts, front_axes), rows = harness.plots(2), harness.plots(2), []
    for (name, tables), cloud, front in zip(problems.items(), cloud_axes, front_axes, strict=True):
        for population in POPULATIONS:
            runs = {learning: _runs(harness, tables, population, learning) for learning in ("both", "reward", "punish")}
            found = {curve: [history[curve[1]][1] for history in runs[curve[0]]] for curve in CURVES}
            harness.record(problem=name, population=population, fronts=list(found.items()))
            rows.append((name, population, *_areas(tables, found.values())))
        for generation, colour in zip(GENERATIONS, ("#8d99a6", "#56b4e9", "#1f4e9c"), strict=False):
            cloud.scatter(*runs["both"][0][generation][0].T, 5, colour, label=f"Generation {generation}")
        for (learning, generation), (colour, marker) in CURVES.items():
            label = f"{learning.capitalize()}, {generation} generations"
            front.plot(*found[learning, generation][0].T, color=colour, marker=marker, ms=4, lw=1, label=label)
        for axes in (cloud, front):
            axes.set(title=name, xlabel="First length", ylabel="Second length")
            axes.locator_params(nbins=6)
    for figure, name in ((clouds, "figure-2"), (fronts, "figure-3")):
        figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=4, frameon=False)
        harness.save(figure, name)
    headers = ("Problem", "Population", *(f"{learning.capitalize()}, {count}" for learning, count in CURVES))
    harness.table("Figure 3: mean hypervolume (least to most)", headers, rows)


def _areas(tables, curves):
    """As a share of the box between zero and the mean lengths of a random tour."""
    random_tour = tables.sum(axis=(1, 2)) / (tables.shape[1] - 1)
    for fronts in curves:
        areas = [hypervolume(front / random_tour, (1, 1)) for front in fronts]
        yield f"{np.mean(areas):.3f} ({min(areas):.3f} to {max(areas):.3f})"


def _runs(harness, tables, population, learning):
    parameters = Parameters(algorithm="coin-plain", population=population, learning=learning)
    marks = [max(1, harness.generations(count)) for count in GENERATIONS]
    return list(harness.pool.map(partial(_history, tables, parameters, marks), harness.seeds()))


def _history(tables, parameters, marks, seed):
    """The population and the front so far at each of the marked generations."""
    history = {}
    with Run(Stop(generations=marks[-1]), seed, 1) as this_run:
        search = tour_search(tables, parameters, this_run)
        for generation in range(1, marks[-1] + 1):
            search.advance()
            if generation in marks:
                history[GENERATIONS[marks.index(generation)]] = (
                    search.objectives,
                    non_dominated(search.archive.objectives),
                )
    return history
