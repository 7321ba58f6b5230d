import pytest
from PySide6.QtCore import QRectF

from coin_desktop.ui.charts.bars import Bars
from coin_desktop.ui.planning.assignments import AssignmentTable
from tests.cell import cell_report
from tests.ui.driving import copied, shown, small_report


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


def test_stations_teams_and_names_have_columns_only_where_a_plan_has_them(qtbot):
    table = shown(qtbot, AssignmentTable())
    table.show_plan(cell_report())
    rows = [[row[header] for header in ("Task", "Station", "Team", "People", "Overruns")] for row in copied(table)]
    assert rows[1:3] == [["D", "Out", "", "Ann", ""], ["B", "Mid", "2", "Bob, Cy", "7%"]]
    table.show_plan(small_report())
    assert not {"Station", "Team", "People", "Overruns"} & set(copied(table)[0])
