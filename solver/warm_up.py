"""Tiny searches that between them call every kernel, and so compile or load them all."""

from solver.balancing.search.warm_up import load_all_but_annealing, load_annealing
from solver.sequencing.joint.warm_up import load_joint_in_cell, load_joint_on_line
from solver.sequencing.warm_up import load_sequencing
from solver.simulation.warm_up import load_simulation
from solver.tours.warm_up import load_tours

# Two halves that take about as long, so that two processes can share the compiling.
HALVES = (
    (load_all_but_annealing, load_tours, load_simulation, load_sequencing, load_joint_in_cell),
    (load_annealing, load_joint_on_line),
)


def warm_up(half: int) -> None:
    for load in HALVES[half]:
        load()
