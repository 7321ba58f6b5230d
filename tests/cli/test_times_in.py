"""The unit of times in a terminal."""

import pytest

from tests.cli.terminal import run


@pytest.fixture
def sheet(tmp_path):
    (tmp_path / "line.csv").write_text("Task,Time,Predecessors,Worker\nA,0:30,,1\nB,0:45,A,2\n")
    return tmp_path / "line.csv"


def test_the_unit_in_which_a_sheet_is_read_leaves_the_tables_in_seconds(sheet, capsys):
    code, out, _ = run(capsys, "score", sheet, "--time-unit", "mm:ss")
    assert (code, "Load (s)" in out) == (0, True)


def test_a_sheet_in_minutes_is_shown_in_minutes_only_on_request(tmp_path, capsys):
    (sheet := tmp_path / "minutes.csv").write_text("Task,Time (min),Worker\nA,0.5,1\nB,0.75,2\n")
    assert "Load (s)" in run(capsys, "score", sheet)[1]
    out = run(capsys, "score", sheet, "--takt", 42, "--times-in", "min")[1]
    assert "Load (min)" in out
    assert "Worker 2 is 0.05 min over takt." in out
