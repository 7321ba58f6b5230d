from dataclasses import replace

import pytest
from PySide6.QtCore import QRectF
from PySide6.QtWidgets import QApplication

from coin_desktop.palette import worker_colour
from coin_desktop.ui.charts.bars import Bars
from coin_desktop.ui.meeting.comparison import Comparison
from coin_desktop.ui.planning.assignments import AssignmentTable
from solver import Plan
from tests.views.driving import painted, shown, small_report


def copied(table):
    table.copy()
    headers, *rows = (line.split("\t") for line in QApplication.clipboard().text().splitlines())
    return [dict(zip(headers, row, strict=True)) for row in rows]


def test_the_assignments_add_up_to_the_loads(qtbot):
    table, report = shown(qtbot, AssignmentTable()), small_report(changed={4: {"machine_time": 80}})
    table.show_plan(report)
    rows = copied(table)
    assert [row["Task"] for row in rows] == list("12834756")
    for worker, load in enumerate(report.score.loads, 1):
        theirs = [row for row in rows if row["Worker"] == str(worker)]
        assert float(theirs[0]["Load (s)"]) == pytest.approx(load, abs=0.01)
        assert sum(float(row["Time (s)"]) + float(row["Walk after (s)"]) for row in theirs) == pytest.approx(
            load, abs=0.02
        )
    assert rows[6]["Notes"] == "machine 80 s, needs 3 fixtures"


def test_copied_text_cannot_become_a_formula_or_another_cell(qtbot):
    table = shown(qtbot, AssignmentTable())
    table.show_plan(small_report(changed={0: {"name": "=1+1\tx\ny"}}))
    assert copied(table)[0]["Name"] == "'=1+1 x y"


def test_the_comparison_lists_moves_by_todays_names(qtbot):
    """Renumbering alone is no move: Cy is worker 3 today and keeps both tasks as worker 2."""
    names = ("Ann", "Ann", "Bo", "Bo", "Cy", "Cy", "Bo", "Ann")
    before = small_report(changed={row: {"worker": name} for row, name in enumerate(names)}, takt=40)
    after = replace(before, plan=Plan(range(8), (1, 1, 1, 2, 2, 2, 1, 1)))
    view = shown(qtbot, Comparison(), 900, 560)
    view.show_plans([("Today", before), ("<b>New", after)])
    moves = [(row["Task"], row["From"], row["To"]) for row in copied(view.moves)]
    assert moves == [("3", "Bo", "Ann (now 1)"), ("4", "Bo", "Cy (now 2)"), ("7", "Bo", "Ann (now 1)")]
    assert view.summary.text() == "3 tasks change hands from “Today” to “<b>New”."
    assert view.cards[0].reasons == ["Worker 3 is 2 s over takt."]
    assert view.cards[1].figures[0] == ("Workers", "2", "−1", True)
    QApplication.processEvents()
    assert all(painted(card, worker_colour(1)) > 200 for card in view.cards)
    view.show_plans([("Today", before)])
    assert (len(view.cards), view.moves.model().rowCount()) == (1, 0)


def test_plans_side_by_side_share_one_scale_whatever_they_break(qtbot):
    """Otherwise the longer list of faults squeezes its chart, and the worse plan's bars look the shorter."""
    view = shown(qtbot, Comparison(), 900, 560)
    view.show_plans([("Tight", small_report(takt=20)), ("Easy", small_report(takt=60))] * 2)
    QApplication.processEvents()
    view.grab()
    assert [len(card.reasons) for card in view.cards] == [3, 0, 3, 0]
    assert len({(card.chart.top(), card.chart.bottom()) for card in view.cards}) == 1
    assert view.cards[-1].geometry().right() < view.width(), "four plans fit a laptop's screen"


def test_a_column_grows_for_another_plan_with_as_many_rows(qtbot):
    table = shown(qtbot, AssignmentTable())
    table.show_plan(small_report())
    table.show_plan(small_report(changed={0: {"id": "a much longer id"}}))
    assert table.columnWidth(1) >= table.sizeHintForColumn(1)


def test_workers_go_by_todays_names_where_the_sheet_has_any(qtbot):
    """The crew knows who Cy is, and not that Cy is worker 2 from now on."""
    names = ("Ann", "Ann", "Bo", "Bo", "Cy", "Cy", "Bo", "Ann")
    report = small_report((1, 1, 1, 2, 2, 2, 1, 1), {row: {"worker": name} for row, name in enumerate(names)})
    table = shown(qtbot, AssignmentTable())
    table.show_plan(report)
    assert {row["Worker"] for row in copied(table)} == {"1 Ann", "2 Cy"}
    assert Bars(report, QRectF(0, 0, 500, 200)).caption(2) == "2 Cy"
    numbered = small_report(changed={row: {"worker": "7"} for row in range(8)})
    assert Bars(numbered, QRectF(0, 0, 900, 200)).caption(2) == "Worker 2"
