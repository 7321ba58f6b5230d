"""The task table, as someone used to Excel works it."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from coin_desktop.study.model import KeptPlan, Line, Mix, Study, Task
from tests.ui.user import accept_preview


def paste(user, row, field, text):
    QApplication.clipboard().setText(text)
    user.select(row, field)
    user.keys("Ctrl+V")


def test_renaming_an_id_follows_it_everywhere(user, small):
    kept = KeptPlan("Old", tuple("ABCD"), (1, 1, 2, 2))
    small.load(replace(small.study, kept=(kept,), chosen=kept, line=Line(spots=(("task:B", 0.4),))))
    user.window.inputs.show_task(1)
    user.type_in_cell(1, "id", "Base")
    study = small.study
    assert study.tasks[2].predecessors == ("Base",)
    assert study.kept[0].order == study.chosen.order == ("A", "Base", "C", "D")
    assert study.line.spots == (("task:Base", 0.4),)


@pytest.mark.parametrize(("field", "text", "said"), [("id", "A", "in use"), ("time", "soon", "soon")])
def test_text_that_a_cell_cannot_hold_is_refused_with_the_reason(window, user, small, field, text, said):
    user.type_in_cell(1, field, text)
    assert said in window.inputs.tasks.notice.text()
    assert not small.modified


def test_a_typed_machine_time_leaves_the_tasks_time(window, user, small):
    before = small.study.tasks[1]
    window.inputs.tasks.ask_for_columns("machine_time")
    user.type_in_cell(1, "machine_time", "1:30")
    assert small.study.tasks[1] == replace(before, machine_time=90.0)


def test_a_fault_is_marked_at_its_cell_and_solve_goes_there(window, user, small):
    """The user's text must not become markup in the tooltip."""
    small.edit(replace(small.study, tasks=(*small.study.tasks, Task("E", "", 1.0, ("<b>",)))), "test")
    user.solve()
    cell = window.inputs.tasks.table.currentIndex()
    assert (cell.row(), cell.column()) == (4, 3)
    assert "&lt;b&gt;" in cell.data(Qt.ItemDataRole.ToolTipRole)
    assert cell.data(Qt.ItemDataRole.DecorationRole) is not None
    assert cell.siblingAtRow(3).data(Qt.ItemDataRole.DecorationRole) is None


def test_deleting_a_task_keeps_the_order_of_the_others(user, small):
    before = small.study
    user.select(1, "name")
    user.keys("Shift+Down")
    user.keys("Ctrl+Del")
    assert [(task.id, task.predecessors) for task in small.study.tasks] == [("A", ()), ("D", ("A",))]
    user.keys("Ctrl+Z")
    assert small.study == before


def test_rows_are_inserted_moved_and_typed_at_the_end(user, small):
    user.select(0, "name")
    for keys in ("Ins", "Alt+Down", "Alt+Down"):
        user.keys(keys)
    user.type_in_cell(5, "name", "Pack")
    assert [task.id for task in small.study.tasks] == ["A", "B", "C", "1", "D", "2"]
    assert small.study.tasks[-1].name == "Pack"


def test_a_pasted_block_grows_the_table_in_one_step(user, small):
    paste(user, 3, "id", "X\tWeld\t1:30\tC\r\nY\tCool\t2,5\tX, A\r\n")
    assert small.study.tasks[3:] == (Task("X", "Weld", 90.0, ("C",)), Task("Y", "Cool", 2.5, ("X", "A")))
    assert small.history.count() == 1


def test_one_bad_cell_pastes_nothing(window, user, small):
    paste(user, 0, "time", "5\nlots\n7")
    assert "Row 2" in window.inputs.tasks.notice.text()
    assert not small.modified


@pytest.mark.parametrize("empty", [True, False])
def test_a_copied_table_pastes_as_a_whole_list(user, small, empty):
    """Its header row sends it through the reader, with or without tasks in the table."""
    tasks = small.study.tasks
    user.select(0, "id")
    user.keys("Ctrl+A")
    user.keys("Ctrl+C")
    small.load(replace(small.study, tasks=() if empty else tasks[:1]))
    user.will(accept_preview)
    paste(user, 0, "id", QApplication.clipboard().text())
    assert small.study.tasks == tasks


def test_optional_columns_show_when_used_or_asked_for(window, small):
    table = window.inputs.tasks.table

    def shown():
        return [column.field for at, column in enumerate(table.tasks.columns) if not table.isColumnHidden(at)][4:]

    assert shown() == []
    small.edit(replace(small.study, tasks=(replace(small.study.tasks[0], machine_time=40.0),)), "test")
    assert shown() == ["machine_time"]
    window.inputs.meeting.rules_button.click()
    assert {"together", "apart"} <= set(shown())


def test_on_a_mixed_line_the_mean_follows_the_models(window, user):
    window.document.load(Study((Task("1", "", 10.0, model_times=(10.0, 10.0)),), mix=Mix(("S", "L"), (1, 3))))
    user.type_in_cell(0, "model_times", "30")
    assert window.document.study.tasks[0].time == 15
    assert not user.select(0, "time").currentIndex().flags() & Qt.ItemFlag.ItemIsEditable
    assert window.pages.isTabVisible(window.pages.indexOf(window.pages.mixed))


def test_enter_goes_on_to_the_cell_below(window, user, small, qtbot):
    user.type_in_cell(1, "time", "5")
    table = window.inputs.tasks.table
    qtbot.waitUntil(lambda: (table.currentIndex().row(), table.currentIndex().column()) == (2, 2), timeout=1000)


def test_the_cursor_follows_a_moved_row(user, small):
    table = user.select(1, "name")
    user.keys("Alt+Down")
    assert small.study.tasks[table.currentIndex().row()].id == "B"


def test_the_view_is_told_which_rows_come_and_go(window, small):
    """Otherwise it would go on showing rows that are gone. The spare row stays last."""
    model, study, told = window.inputs.tasks.table.tasks, small.study, []
    model.rowsRemoved.connect(lambda _, first, last: told.append(("removed", first, last)))
    model.rowsInserted.connect(lambda _, first, last: told.append(("inserted", first, last)))
    small.edit(replace(study, tasks=study.tasks[:1]), "test")
    small.edit(study, "test")
    assert told == [("removed", 2, 4), ("inserted", 2, 4)]


def test_an_edit_keeps_the_width_that_a_column_was_dragged_to(window, user, small):
    table = window.inputs.tasks.table
    table.setColumnWidth(1, 77)
    user.type_in_cell(1, "time", "5")
    assert table.columnWidth(1) == 77


def test_row_headers_name_the_tasks_only_once_the_names_have_scrolled_away(window, small):
    panel = window.inputs.tasks
    panel.ask_for_columns(*(column.field for column in panel.table.tasks.columns))
    assert not panel.table.verticalHeader().isHidden()
    panel.table.go_to(0, "id")
    assert panel.table.verticalHeader().isHidden()


def test_a_list_pasted_into_an_empty_table_goes_through_the_reader(user, small):
    """As plain cells, these would fill Id and Name, and the header would become a task."""
    small.load(replace(small.study, tasks=()))
    user.will(accept_preview)
    paste(user, 0, "id", "Name\tTime (s)\nWeld\t5\nCool\t7\n")
    assert [(task.name, task.time) for task in small.study.tasks] == [("Weld", 5), ("Cool", 7)]
