"""How much each time varies."""

from itertools import accumulate

import pytest

from coin_desktop.exchange.reading import read_tasks
from coin_desktop.study.model import Study
from tests.exchange.reading.pump import NAMES, SECONDS, changed, check, noted, refusal, shown_as, with_column, workbook


def spreads(imported, count=3):
    return [task.spread for task in imported.tasks[:count]]


def time_study(*more):
    """Three readings a second apart. Each of `more` is a header, and what the mean is multiplied by under it."""
    rows = (
        [name, mean - 1, mean, mean + 1, *(mean * by for _, by in more)]
        for name, mean in zip(NAMES, SECONDS, strict=True)
    )
    return [["Element", "Obs 1", "Obs 2", "Obs 3", *(header for header, _ in more)], *rows]


@pytest.mark.parametrize(
    "header",
    [
        "Std dev (s)",
        "Std. Deviation",
        "STDEV",
        "SD",
        "σ (s)",
        "Std",
        "Standardabweichung",
        "Écart-type (s)",
        "標準偏差",
    ],
)
def test_a_standard_deviation_has_many_names(header, save):
    assert spreads(check(save(with_column(header, [1.5, None, 0, 2, 1])))) == [1.5, None, 0]


@pytest.mark.parametrize(("header", "cells"), [("CV", [0.1, 0.2]), ("Std dev (%)", [10, 20]), ("SD", ["10%", "20%"])])
def test_a_percentage_is_a_share_of_the_time(header, cells, save):
    assert spreads(check(save(with_column(header, cells)))) == [1.8, 5.4, None]


def test_so_is_a_cell_that_only_shows_as_one(tmp_path):
    assert spreads(check(workbook(tmp_path, with_column("Std dev", [0.1]), shown_as("E", "0%"))), 1) == [1.8]


@pytest.mark.parametrize(
    ("header", "cell", "message"),
    [("Std dev (s)", -2, "E3: the standard deviation is -2."), ("CV (%)", 140, 'E3: the variation is "140".')],
)
def test_an_impossible_spread_names_its_cell(header, cell, message, save):
    assert message in refusal(save(with_column(header, [3, cell])))


def test_readings_give_their_sample_deviation(save):
    imported = read_tasks(save(changed(time_study(), C3=None, D3=None, C4=None)))
    assert spreads(imported) == [1, None, pytest.approx(2**0.5)]
    assert noted(imported, "standard deviation comes from its stopwatch readings")


def test_so_do_readings_in_one_cell(tmp_path):
    assert spreads(read_tasks(workbook(tmp_path, [["Task", "Time (s)"], ["A", "12; 14; 10"], ["B", 7]]))) == [2, None]


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ([("Average", 1)], 1),
        ([("Average", 1), ("Standard time", 1.25)], 1.25),
        ([("SMV", 1.2 / 60)], 1.2),
        ([("Average", 1), ("Std dev", 0.25)], 4.5),
    ],
)
def test_readings_beside_the_time_give_a_spread_in_proportion(columns, expected, save):
    assert spreads(read_tasks(save(time_study(*columns))), 1) == [pytest.approx(expected)]


def test_a_remark_among_such_readings_does_not_stop_the_import(save):
    imported = read_tasks(save(changed(time_study(("Average", 1)), C2="dropped part")))
    assert spreads(imported, 2) == [pytest.approx(2**0.5), 1]


def test_the_readings_of_a_running_watch_give_none(save):
    rows = zip(NAMES, SECONDS, accumulate(SECONDS), strict=True)
    cells = [["Element", "Obs 1", "Obs 2", "Average"], *([name, at, at + 305, mean] for name, mean, at in rows)]
    assert spreads(read_tasks(save(cells))) == [None] * 3


def test_the_study_takes_the_unit_of_the_sheet(save):
    study = read_tasks(save([["Task", "Time (min)", "Std dev"], ["A", 0.5, 0.05], ["B", 1]])).carried_into(Study())
    assert (study.settings.time_unit, study.tasks[0].time, study.tasks[0].spread) == ("min", 30, 3)
