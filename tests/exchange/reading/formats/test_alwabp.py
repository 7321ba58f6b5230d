"""The research format for lines whose people differ."""

import pytest

from coin_desktop.exchange.reading import read_tasks
from tests.exchange.reading.pump import arcs, refusal, text_file

LINE = "3\r\n4 6\r\n7 Inf\r\n2 3\r\n1 2\r\n1 3\r\n"


@pytest.mark.parametrize("end", ["", "-1 -1\r\n"])
def test_each_column_is_a_person(end, tmp_path):
    imported = read_tasks(text_file(tmp_path, LINE + end, name="line (2).txt"))
    assert arcs(imported) == [(1, 2), (1, 3)]
    assert [dict(member.own_times) for member in imported.staff] == [{"1": 4, "2": 7, "3": 2}, {"1": 6, "3": 3}]
    assert [task.time for task in imported.tasks] == [5, 7, 2.5]


def test_a_fault_names_its_line(tmp_path):
    assert "line 6" in refusal(text_file(tmp_path, LINE.replace("1 3", "1 9"), name="line.txt"))
