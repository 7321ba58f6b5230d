"""The gestures that the floor and the load chart share, tried on both."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QTextDocumentFragment
from PySide6.QtTest import QTest

from coin_desktop.ui.charts.load_chart import LoadChart
from coin_desktop.ui.floor import FloorView
from coin_desktop.ui.theme import colours
from tests.ui.driving import HOSTILE, LEFT, click, drag, drop, heard, hold, menu_at, painted, shown, small_report


@pytest.fixture(params=[FloorView, LoadChart])
def view(qtbot, request):
    view = shown(qtbot, request.param())
    view.show_plan(small_report())
    view.moves = heard(view.task_moved)
    return view


def inner(view):
    return view.display if isinstance(view, FloorView) else view


def test_valid_targets_light_up_for_the_length_of_a_drag(view):
    lit, dark = heard(view.targets_changed), painted(view.canvas, colours().good)
    hold(view, view.pixel_of_task(2), view.pixel_of_worker(1))
    assert painted(view.canvas, colours().good) > dark + 50
    assert painted(view.canvas, colours().good_background) > 1000
    drop(view, view.pixel_of_worker(1))
    assert (lit, view.moves) == ([{1}, None], [(2, 1)])
    assert painted(view.canvas, colours().good) == dark


def test_a_bad_target_shows_red_but_takes_the_drop(view):
    """The team may want to see an overload before they mend it with a second move."""
    hold(view, view.pixel_of_task(3), view.pixel_of_worker(3))
    assert painted(view.canvas, colours().fault_background) > 1000
    assert any("Worker 3 is" in line and "over takt" in line for line in inner(view).drag.verdict)
    drop(view, view.pixel_of_worker(3))
    assert view.moves == [(3, 3)]


def test_a_click_a_drop_at_home_and_escape_move_nothing(view):
    click(view, view.pixel_of_task(2))
    drag(view, view.pixel_of_task(2), view.pixel_of_task(6))
    hold(view, view.pixel_of_task(2), view.pixel_of_worker(1))
    QTest.keyClick(inner(view), Qt.Key.Key_Escape)
    drop(view, view.pixel_of_worker(1))
    assert not view.moves


def test_a_worker_with_no_task_is_a_target_too(view):
    """A saved plan may skip a number, and that worker has no walk to light up."""
    view.show_plan(small_report((1, 1, 3, 3, 4, 4, 3, 1)))
    lit = heard(view.targets_changed)
    hold(view, view.pixel_of_task(2), view.pixel_of_worker(1))
    assert painted(view.canvas, colours().good_background) > 1000
    drop(view, view.pixel_of_worker(1))
    assert lit[0] == {1, 2}


def test_a_new_plan_ends_a_drag(view):
    """A search may replace the plan under the hand, and the worker numbers then mean something else."""
    hold(view, view.pixel_of_task(2), view.pixel_of_worker(1))
    view.show_plan(small_report((1, 1, 1, 2, 2, 3, 3, 3)))
    drop(view, view.pixel_of_worker(3))
    assert not view.moves


def test_pins_and_moves_from_the_menu(view):
    pins, groups = heard(view.pin_toggled), heard(view.pins_requested)
    QTest.mouseDClick(view.canvas, LEFT, pos=view.pixel_of_task(5))
    menu = menu_at(view, view.pixel_of_task(2))
    for text in ("Pin task 3 to worker 2", "Pin all of worker 2's tasks", "Worker 1: fits"):
        menu[text].trigger()
    assert "Worker 3: breaks takt or a rule" in menu
    assert (pins, groups, view.moves) == ([5, 2], [(2, 3, 6)], [(2, 1)])


def test_a_pin_is_marked_and_can_be_taken_out(view):
    unpinned = view.canvas.grab().toImage()
    view.show_plan(small_report(changed={2: {"pin": 2}}))
    assert view.canvas.grab().toImage() != unpinned
    assert "Unpin task 3" in menu_at(view, view.pixel_of_task(2))


def test_an_overload_is_red_and_gives_its_reason(view):
    assert painted(view.canvas, colours().fault) == 0
    view.show_plan(small_report(takt=40))
    assert painted(view.canvas, colours().fault) > 30
    assert "Worker 3 is 2 s over takt." in inner(view).tip_at(view.pixel_of_worker(3))


def test_the_users_text_stays_text(view):
    view.show_plan(small_report(changed={7: {"id": "R&D", "name": HOSTILE}}))
    tip = QTextDocumentFragment.fromHtml(inner(view).tip_at(view.pixel_of_task(7))).toPlainText()
    assert "R&D · <img src=x> & <b>bold next" in tip
    assert "Pin task R&&D to worker 1" in menu_at(view, view.pixel_of_task(7))
