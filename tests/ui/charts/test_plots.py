from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from coin_desktop.study.model import Settings
from coin_desktop.ui.charts.crew_chart import CrewChart
from coin_desktop.ui.charts.pareto import ParetoPlot
from coin_desktop.ui.theme import colours
from solver import Result
from tests.ui.driving import click, heard, painted, shown, small_report

REPORT = small_report()
FRONT = [
    replace(REPORT.score, walking=walking, deviation=deviation) for walking, deviation in ((12, 2), (10, 5), (20, 1))
]


@pytest.fixture
def plot(qtbot):
    return shown(qtbot, ParetoPlot(), 340, 250)


def test_every_plan_is_painted_and_can_be_clicked(plot):
    """Some releases of PySide6 leave pyqtgraph's plots blank."""
    picked = heard(plot.plan_picked)
    plot.show_front(FRONT, 0)
    image = plot.canvas.grab().toImage()
    for index in (2, 1, 0):
        assert image.pixelColor(plot.pixel_of_plan(index) * image.devicePixelRatio()).name() == colours().accent
        click(plot, plot.pixel_of_plan(index) + QPoint(3, 3))
    click(plot, QPoint(300, 20))
    assert picked == [2, 1, 0]


def test_a_front_of_hundreds_stays_visible_from_end_to_end(plot):
    """The rims of overlapping dots would paint the whole curve out."""
    plot.show_front([replace(REPORT.score, walking=at, deviation=400 - at) for at in range(400)], 0)
    image = plot.canvas.grab().toImage()
    pixels = (plot.pixel_of_plan(index) * image.devicePixelRatio() for index in range(150, 400, 25))
    assert {image.pixelColor(pixel).name() for pixel in pixels} == {colours().accent}


def test_arrow_keys_follow_the_plot_and_not_the_list(plot):
    picked = heard(plot.plan_picked)
    for selected, key in ((0, Qt.Key.Key_Left), (0, Qt.Key.Key_Right), (2, Qt.Key.Key_Right), (2, Qt.Key.Key_Home)):
        plot.show_front(FRONT, selected)
        QTest.keyClick(plot, key)
    assert picked == [1, 2, 0]


def test_plans_on_top_of_each_other_take_turns(plot):
    picked = heard(plot.plan_picked)
    for selected in (0, 3):
        plot.show_front([*FRONT, replace(FRONT[0], walking=12.001, deviation=1.999)], selected)
        click(plot, plot.pixel_of_plan(0))
    assert picked == [3, 0]


def test_one_plan_with_no_walking_sits_in_the_middle(plot):
    plot.show_front([replace(REPORT.score, walking=0, deviation=0)], 0)
    plot.grab()
    assert (plot.pixel_of_plan(0) - plot.area().center().toPoint()).manhattanLength() <= 2
    assert "Plan 1, recommended" in plot.tip_at(plot.pixel_of_plan(0))


def test_an_edit_far_from_the_front_stays_in_sight(plot):
    plot.show_front(FRONT, None, edited=replace(REPORT.score, walking=90, deviation=30), today=REPORT.score)
    assert painted(plot.canvas, colours().warning) > 20
    assert "This plan" in plot.tip_at(plot.to_pixel(90, 30).toPoint())


def test_each_step_opens_its_crew_even_one_that_gains_nothing(qtbot):
    stairs = shown(qtbot, CrewChart())
    picked = heard(stairs.step_picked)
    results = {
        crew: Result(
            problem=REPORT.problem,
            plans=(REPORT.plan,),
            scores=(replace(REPORT.score, cycle=cycle),),
            lower_bound=1,
            status=None,
        )
        for crew, cycle in ((3, 90), (4, 60), (5, 54), (6, 54))
    }
    stairs.show_steps(results, Settings(goal="crew", crew=4))
    assert painted(stairs.canvas, colours().accent) > 200
    unmarked = painted(stairs.canvas, colours().warning)
    stairs.show_steps(results, Settings(goal="demand", demand=400))
    assert painted(stairs.canvas, colours().warning) > unmarked
    for crew in results:
        click(stairs, stairs.pixel_of_step(crew))
    QTest.keyClick(stairs, Qt.Key.Key_Left)
    assert picked == [3, 4, 5, 6, 5]
    assert "4 workers: up to 450 units a shift" in stairs.tip_at(stairs.pixel_of_step(4))
