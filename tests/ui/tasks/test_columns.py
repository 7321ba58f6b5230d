"""Every declared column can be typed into the table, and changes nothing else."""

from dataclasses import replace

from coin_desktop.study.columns import OPTIONAL
from coin_desktop.study.model import Study
from coin_desktop.ui.tasks.columns import columns_of
from coin_desktop.ui.tasks.edits import set_cells
from tests.columns import PLAIN, each_of, filled

SHOWN = {shown.field: shown for shown in columns_of(None)}


@each_of()
def test_what_a_column_shows_can_be_typed_back(column):
    shown = SHOWN[column.field]
    cells = {(row, shown): shown.text(task) for row, task in enumerate(filled(column))}
    assert set_cells(Study(PLAIN), cells).tasks == filled(column)


@each_of(OPTIONAL)
def test_clearing_a_cell_leaves_the_others(column):
    tasks = filled(*OPTIONAL)
    cleared = set_cells(Study(tasks), {(3, SHOWN[column.field]): ""}).tasks[3]
    assert cleared == replace(tasks[3], **{column.field: column.blank})
    assert SHOWN[column.field].text(cleared) == ""
