import pytest
from PySide6.QtCore import QPoint

from coin_desktop.palette import VALUE_COLOURS, worker_colour
from coin_desktop.ui.charts.load_chart import LoadChart
from coin_desktop.ui.theme import colours
from tests.cell import cell_report
from tests.ui.driving import long_report, painted, shown, small_report, wheel


@pytest.fixture
def chart(qtbot):
    return shown(qtbot, LoadChart(), 620, 240)


def test_a_bar_is_as_tall_as_its_work(chart):
    chart.show_plan(small_report())
    first, third = (painted(chart.canvas, worker_colour(worker)) for worker in (1, 3))
    assert third / first == pytest.approx(38 / 21, rel=0.25)


def test_colouring_by_value_replaces_the_workers_colours(chart):
    chart.show_plan(small_report(changed={4: {"value": "necessary"}}))
    chart.set_colouring("value")
    assert painted(chart.canvas, VALUE_COLOURS["necessary"]) > 2000
    assert painted(chart.canvas, worker_colour(2)) == 0


def test_every_breach_can_be_read_under_the_bars(chart):
    chart.show_plan(small_report(changed={0: {"apart": "x"}, 1: {"apart": "x"}}, takt=20))
    tip = chart.tip_at(QPoint(100, chart.canvas.height() - 8))
    assert tip.count("over takt") == 3
    assert "must be apart" in tip


def test_a_task_of_no_time_can_still_be_pointed_at(chart):
    chart.show_plan(small_report(changed={3: {"time": 0}}))
    assert "Step 4" in chart.tip_at(chart.pixel_of_task(3))


def test_a_large_crew_fits_and_the_wheel_widens_it(chart):
    chart.show_plan(long_report(300))
    assert chart.pixel_of_worker(50).x() < chart.canvas.width()
    middle = chart.pixel_of_worker(25)
    wheel(chart, middle, 8)
    assert chart.pixel_of_worker(26).x() - chart.pixel_of_worker(25).x() > 50
    assert "worker 25" in chart.tip_at(QPoint(middle.x(), chart.pixel_of_task(72).y()))


def test_each_member_of_a_team_has_a_bar_of_their_own(chart):
    """Cy is faster than Bob, and a chart of jobs would hide that."""
    chart.show_plan(cell_report())
    middle, foot = chart.pixel_of_worker(2), chart.canvas.height() - 8
    bob, cy = (chart.tip_at(QPoint(middle.x() + side, foot)) for side in (-60, 60))
    assert "Worker 2, Bob: load 27.0 s" in bob
    assert "Worker 2, Cy: load 21.6 s" in cy
    assert painted(chart.canvas, worker_colour(2)) / painted(chart.canvas, worker_colour(1)) > 2
    assert all("B · Sew" in chart.tip_at(middle + QPoint(side, 20)) for side in (-60, 60))


def test_a_spread_shows_the_margin_and_the_chance_of_overrunning(chart):
    """Bob's load is 27 s with a deviation of 2 s, so a takt of 30 s lies 1.5 deviations above it."""
    chart.show_plan(cell_report(confidence=90))
    tip = chart.tip_at(QPoint(chart.pixel_of_worker(2).x() - 60, chart.canvas.height() - 8))
    assert "Overruns takt in 6.7% of cycles" in tip
    assert "Margin for varying times 2.6 s" in tip


def test_the_highest_load_allowed_is_a_line_of_its_own(chart):
    chart.show_plan(small_report(takt=60))
    without = painted(chart.canvas, colours().warning)
    chart.show_plan(small_report(takt=60, max_load=85))
    assert painted(chart.canvas, colours().warning) > without + 20
