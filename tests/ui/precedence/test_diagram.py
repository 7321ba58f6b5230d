import random
from itertools import combinations

import pytest
from PySide6.QtCore import QPoint

from coin_desktop.palette import worker_colour
from coin_desktop.study.model import Task
from coin_desktop.ui.precedence.diagram import PrecedenceDiagram
from coin_desktop.ui.precedence.layering import lay_out
from coin_desktop.ui.theme import colours
from tests.ui.driving import click, drag, heard, long_report, painted, shown, small_report, wheel


@pytest.mark.parametrize("seed", range(20))
def test_arcs_run_forwards_unless_they_loop_and_no_nodes_overlap(seed):
    rng = random.Random(seed)
    count = rng.randint(1, 30)
    arcs = sorted({(rng.randrange(count), rng.randrange(count)) for _ in range(count)})
    reach = set(arcs)
    for middle in range(count):
        reach |= {(a, b) for a in range(count) for b in range(count) if {(a, middle), (middle, b)} <= reach}
    layering = lay_out(count, arcs)
    assert layering.looping == {(a, b) for a, b in arcs if (b, a) in reach}
    assert all(layering.places[a][0] < layering.places[b][0] for a, b in set(arcs) - layering.looping)
    assert all(a[0] != b[0] or abs(a[1] - b[1]) > 0.999 for a, b in combinations(layering.places, 2))


def test_chains_listed_in_a_tangle_are_drawn_without_a_crossing():
    arcs = [(0, 5), (1, 4), (2, 3), (3, 7), (4, 8), (5, 6)]
    places = lay_out(9, arcs).places
    for (a, b), (c, d) in combinations(arcs, 2):
        assert places[a][0] != places[c][0] or (places[a][1] < places[c][1]) == (places[b][1] < places[d][1])


@pytest.mark.parametrize("size", [(900, 300), (300, 600)])
def test_a_click_picks_a_task_and_a_drag_does_not(qtbot, size):
    diagram, report = shown(qtbot, PrecedenceDiagram(), *size), small_report()
    picked = heard(diagram.task_picked)
    diagram.show_tasks(report.study.tasks, report.plan)
    step = diagram.pixel_of_task(1) - diagram.pixel_of_task(0)
    assert (step.x() > step.y()) == (size[0] > size[1])
    wheel(diagram, diagram.pixel_of_task(4), 3)
    assert painted(diagram, worker_colour(3)) > 50
    drag(diagram, diagram.pixel_of_task(4), diagram.pixel_of_task(4) + QPoint(20, 20))
    click(diagram, diagram.pixel_of_task(5))
    assert picked == [5]


@pytest.mark.parametrize("predecessor", ["c", "a", "nowhere"])
def test_a_loop_or_an_unknown_id_is_marked(qtbot, predecessor):
    diagram = shown(qtbot, PrecedenceDiagram())
    rest = (Task("b", predecessors=("a",)), Task("c", predecessors=("b",)))
    diagram.show_tasks((Task("a"), *rest), None)
    assert painted(diagram, colours().fault) == 0
    diagram.show_tasks((Task("a", predecessors=(predecessor,)), *rest), None)
    assert painted(diagram, colours().fault) > 50


def test_the_longest_chain_needs_no_recursion(qtbot):
    diagram = shown(qtbot, PrecedenceDiagram())
    diagram.show_tasks(long_report(5000).study.tasks, None)
    assert diagram.rect().contains(diagram.pixel_of_task(4999))
    assert painted(diagram, colours().background) < diagram.width() * diagram.height()
