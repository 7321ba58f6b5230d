from dataclasses import replace
from itertools import combinations

import pytest
from PySide6.QtGui import QPolygonF
from PySide6.QtTest import QTest

from coin_desktop.palette import worker_colour
from coin_desktop.ui.floor import FloorView
from tests.ui.driving import LEFT, U, drag, heard, long_report, painted, shown, small_report

STATIONS = {row: {"station": name} for row, name in enumerate("AABCDDEF")}


def floor_with(qtbot, report):
    floor = shown(qtbot, FloorView())
    floor.show_line(report.problem, report.study.tasks)
    floor.show_plan(report)
    return floor


def test_each_worker_is_painted_in_their_colour(qtbot):
    floor = floor_with(qtbot, small_report())
    assert [painted(floor.canvas, worker_colour(worker)) > 200 for worker in (1, 2, 3, 4)] == [True, True, True, False]


def test_the_entry_corner_drags_its_task_or_the_line_but_never_both(qtbot):
    """The first task stands exactly on the first corner."""
    report = small_report()
    floor = floor_with(qtbot, report)
    paths, moves = heard(floor.path_edited), heard(floor.task_moved)
    drag(floor, floor.pixel_of_point((0, 0)), floor.pixel_of_worker(2))
    assert (paths, moves) == ([], [(0, 2)])
    QTest.mouseClick(floor.tools.edit, LEFT)
    floor.show_plan(replace(report))
    drag(floor, floor.pixel_of_point((0, 0)), floor.pixel_of_point((1, 0)))
    assert (paths, moves) == ([((1, 0), *U[1:])], [(0, 2)])


@pytest.mark.parametrize("with_plan", [False, True])
def test_a_station_slides_along_the_path_as_far_as_its_neighbour(qtbot, with_plan):
    report = small_report(changed=STATIONS, keep_layout=True)
    floor = floor_with(qtbot, report)
    floor.show_plan(report if with_plan else None)
    moved = heard(floor.station_moved)
    drag(floor, floor.pixel_of_station(1), floor.pixel_of_point((4.1, -0.3)))
    drag(floor, floor.pixel_of_station(1), floor.pixel_of_point((3, 2)))
    assert moved == [(1, pytest.approx(4 / 14)), (1, pytest.approx(report.problem.layout.shares[2]))]


def test_tasks_that_share_a_station_can_be_told_apart(qtbot):
    floor = floor_with(qtbot, small_report(changed=STATIONS, keep_layout=True))
    pins = heard(floor.pin_toggled)
    for task in range(8):
        QTest.mouseDClick(floor.canvas, LEFT, pos=floor.pixel_of_task(task))
    assert pins == list(range(8))


@pytest.mark.parametrize("count", [1, 2, 20, 45, 300, 5000])
def test_labels_never_cover_each_other(qtbot, count):
    floor = floor_with(qtbot, long_report(count))
    labels = floor.display.picture.labels
    shapes = [caption.outline for caption in labels.captions]
    shapes += [QPolygonF(chip.adjusted(1, 1, -1, -1)) for chip in labels.chips.values()]
    assert len(shapes) >= min(count, 10)
    assert not any(first.intersects(second) for first, second in combinations(shapes, 2))


def test_a_long_thin_line_is_stretched_until_zoomed_in(qtbot):
    """At true scale the legs of a 300-task U would be a few pixels apart."""
    floor = floor_with(qtbot, long_report(300))
    assert floor.pixel_of_point((0, 0)).y() - floor.pixel_of_point((0, 2)).y() > 80
    for _ in range(10):
        QTest.mouseClick(floor.tools.zoom_in, LEFT)
    across, up = floor.display.camera.scales
    assert across == up


def test_nested_walks_on_a_straight_line_do_not_hide_each_other(qtbot):
    report = small_report()
    floor = floor_with(qtbot, replace(report, problem=replace(report.problem, path=U[:2])))
    outer, middle, inner = (floor.display.picture.spots[route[0]].stand.y() for route in report.plan.routes())
    assert outer - 10 > middle > inner + 10


def test_play_moves_the_workers_for_one_cycle(qtbot):
    floor = floor_with(qtbot, small_report())
    still = floor.canvas.grab().toImage()
    QTest.mouseClick(floor.tools.play, LEFT)
    frames = []
    for share in (0.1, 0.6):
        floor.animation.setCurrentTime(int(share * floor.animation.duration()))
        frames.append(floor.canvas.grab().toImage())
    assert still != frames[0] != frames[1]
    floor.animation.setCurrentTime(floor.animation.duration())
    assert not floor.tools.play.isChecked()
    assert floor.canvas.grab().toImage() == still


def test_a_worker_works_then_walks_then_waits():
    """Worker 1 does 8 s at the entry and then walks 2 m to the next position."""
    job = small_report().jobs[0]
    assert [job.whereabouts(moment) for moment in (7, 9, 11, 44)] == [(0, 0), (0, 0.5), (1, 0), (2, 1)]


def test_the_floor_follows_a_plan_onto_another_line(qtbot):
    """Undoing a change of the line brings the new line while the old plan is still on show."""
    report = small_report()
    floor = floor_with(qtbot, report)
    longer = replace(report, problem=replace(report.problem, path=tuple((4 * x, 4 * y) for x, y in U)))
    floor.show_line(longer.problem, longer.study.tasks)
    floor.show_plan(longer)
    assert floor.display.all_in_sight()
