"""Times that stand in their station's column, and tasks that run across the page."""

import pytest

from tests.exchange.reading.pump import (
    ARCS,
    CHAIN,
    HEADER,
    NAMES,
    SECONDS,
    changed,
    check,
    columns,
    noted,
    refusal,
    rows,
    table,
    workbook,
)

OWNERS = [0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2]


def by_station(stations, owners=OWNERS, blank=None, header=("Task", "Name", "Predecessors")):
    body = [
        [number, name, links, *(seconds if owner == station else blank for station in range(3))]
        for (number, name, seconds, links), owner in zip(rows(), owners, strict=True)
    ]
    return [[*header, *stations], *body]


def across(cells):
    return [list(row) for row in zip(*cells, strict=True)]


@pytest.mark.parametrize(
    "stations",
    [
        ["Station 1", "Station 2", "Station 3"],
        ["Puesto A", "Puesto B", "Puesto C"],
        ["工位1", "工位2", "工位3"],
        ["Ann", "Bo", "Cy"],
        ["OP10", "OP20", "OP30"],
        [1, 2, 3],
    ],
)
@pytest.mark.parametrize("blank", [None, 0, "-"])
def test_a_time_under_its_station_gives_todays_assignment(save, stations, blank):
    tasks = check(save(by_station(stations, blank=blank))).tasks
    expected = [str(stations[owner]) for owner in OWNERS]
    assert [task.worker for task in tasks] == [task.station for task in tasks] == expected


def test_workers_who_cross_the_line_give_no_stations(save):
    owners = [0, 1, 0, 2, 1, 2, 2, 1, 0, 1, 0]
    tasks = check(save(by_station(["Operator 1", "Operator 2", "Operator 3"], owners))).tasks
    assert [(task.worker, task.station) for task in tasks] == [(f"Operator {owner + 1}", "") for owner in owners]


def test_stations_may_have_a_unit_a_title_and_totals(save):
    cells = by_station(["St 1 (min)", "St 2 (min)", "St 3 (min)"])
    cells[1:] = [[*row[:3], *(time and time / 60 for time in row[3:])] for row in cells[1:]]
    totals = [None, "Total", None, *(sum(row[column] or 0 for row in cells[1:]) for column in (3, 4, 5))]
    assert check(save([["Pump line"], [], *cells, totals])).tasks[0].worker == "St 1"


def test_unlabelled_totals_of_the_stations_are_skipped(save):
    cells = by_station(["Prep", "Build", "Test"])
    check(save([*cells, [None, None, None, *(sum(row[column] or 0 for row in cells[1:]) for column in (3, 4, 5))]]))


def test_a_column_of_row_totals_may_stand_beside_the_stations(save):
    cells = by_station(["Station 1", "Station 2", "Station 3"])
    cells = [[*row, total] for row, total in zip(cells, ["Total time", *SECONDS], strict=True)]
    assert check(save(cells)).tasks[-1].worker == "Station 3"


def test_marks_under_stations_are_no_times(save):
    marks = [[1 if owner == station else None for station in range(3)] for owner in OWNERS]
    check(save([[*row, *more] for row, more in zip(table(), [["St 1", "St 2", "St 3"], *marks], strict=True)]))


def test_faults_among_stations_name_the_real_cells(save):
    message = refusal(save(changed(by_station(["Prep", "Build", "Test"]), F10=-3, E2=5)))
    assert "F10" in message
    assert "E2: the task has a time under two stations" in message


@pytest.mark.parametrize(
    "header",
    [HEADER, ["Tarea", "Descripción", "Tiempo (s)", "Predecesores"], ["作業", "作業名", "時間(秒)", "先行作業"]],
)
@pytest.mark.parametrize("title", [[], [["Pump line"], ["Takt", 80], []]])
def test_tasks_may_run_across_the_page(save, header, title):
    imported = check(save([*title, *across([header, *rows()])]))
    assert [task.name for task in imported.tasks] == NAMES
    assert imported.takt == (80 if title else None)
    assert noted(imported, "across the page")


def test_tasks_across_the_page_may_be_indented_and_end_in_a_total(save):
    cells = across([*columns(table(), 1, 2), ["Total", sum(SECONDS)]])
    check(save([[None, *row] for row in cells]), CHAIN)


def test_a_range_may_hold_tasks_across_the_page(save):
    check(save([["x", 1, 2], *(["y", *row] for row in across(table()))]), ARCS, range="B2:M5")


def test_a_fault_across_the_page_names_the_real_cell(tmp_path):
    assert "Line!E3" in refusal(workbook(tmp_path, across(changed(table(), C5="slow"))))


def lettered(header):
    """Task H must not pass for a header of hours."""
    return across([header, *columns(rows(id_=lambda number: chr(64 + number), none="-"), 0, 2, 3)])


@pytest.mark.parametrize(
    "header",
    [["Task", "Time", "Predecessors"], [None, "Time", "Predecessors"], ["Vaihe", "Kesto", "Edeltäjät"]],
)
def test_lettered_tasks_may_run_across_under_any_headers(save, header):
    check(save(lettered(header)))


def test_letters_and_times_may_run_across_without_headers(save):
    check(save([row[1:] for row in lettered(["Task", "Time", "Predecessors"])[:2]]), CHAIN)


@pytest.mark.parametrize("gap", [[], [[]]])
def test_tasks_across_the_page_may_go_on_in_a_second_block(save, gap):
    cells = lettered(["Task", "Time", "Predecessors"])
    cells = [*(row[:7] for row in cells), *gap, *([row[0], *row[7:]] for row in cells)]
    assert check(save([*cells, [], ["Takt", 80], ["Cycle time", 75]])).takt == 80
    assert f"C{5 + len(gap)}" in refusal(save(changed(cells, **{f"C{5 + len(gap)}": -1})))


def test_loads_across_the_page_below_a_table_do_not_turn_it(save):
    loads = [["Asema", 1, 2, 3, 4, 5], ["Kuorma", 60, 61, 62, 63, 58.5]]
    check(save([["Nro", "Vaihe", "Kesto", "Edeltäjät"], *rows(), [], *loads]))


def test_a_sheet_about_the_stations_does_not_make_them_models(tmp_path):
    output = [["Station", "Units"], ["Prep", 100], ["Build", 100], ["Test", 100]]
    assert check(workbook(tmp_path, by_station(["Prep", "Build", "Test"]), Demand=output)).mix is None


def test_one_station_may_have_nearly_every_task(save):
    assert check(save(by_station(["WS 1", "WS 2", "WS 3"], [0] * 10 + [2]))).tasks[-1].station == "WS 3"


def test_the_users_role_for_a_stations_column_wins(save):
    cells = by_station(["Prep", "Build", "Test"], [0] * 4 + [1] * 4 + [2] * 3)
    assert "the time is missing" in refusal(save(cells), columns=(("E", "ignore"), ("F", "ignore")))
