"""The People, Skills and Own times sheets, as factories keep them."""

from datetime import date

import pytest

from coin_desktop.exchange.reading import read_tasks
from coin_desktop.exchange.reading.further_sheets.skills import pasted_levels, pasted_staff
from coin_desktop.faults import InputError
from coin_desktop.study.model import StaffMember, Task
from tests.exchange.reading.pump import (
    NAMES,
    SECONDS,
    as_text,
    changed,
    check,
    columns,
    noted,
    shown_as,
    table,
    with_column,
    workbook,
)

PEOPLE = ["Fitter 1", "Fitter 2", "Tester"]
IDS = range(1, len(NAMES) + 1)


def level(task, person):
    return (task + 2 * person) % 5


def matrix(marks=(None, 1, 2, 3, 4), label=lambda task: task, people=PEOPLE, corner="Task"):
    return [[corner, *people], *([label(task), *(marks[level(task, at)] for at in range(3))] for task in IDS)]


def turned(cells):
    return [list(row) for row in zip(*cells, strict=True)]


def able_from(lowest, people=PEOPLE):
    return {str(name): tuple(str(task) for task in IDS if level(task, at) >= lowest) for at, name in enumerate(people)}


def skills_of(staff):
    return {member.name: member.can_do for member in staff}


@pytest.mark.parametrize(
    ("name", "header", "here", "away"),
    [
        ("People", ["Name", "Pace (%)", "Present"], "yes", "no"),
        ("Mitarbeiter", ["Name", "Leistungsgrad", "Anwesend"], "ja", "krank"),
        ("Operators", ["Operator name", "Efficiency", "Absent"], None, "x"),
        ("Roster", ["Employee", "Rating", "Status"], "Present", "On leave"),
        ("人员名单", ["姓名", "效率", "出勤"], "是", "否"),
    ],
)
def test_people_have_a_pace_and_may_be_away(name, header, here, away, tmp_path):
    cells = [header, ["Fitter 1", 110, here], ["Fitter 2", "85%", away], ["Tester"]]
    assert check(workbook(tmp_path, table(), **{name: cells})).staff == (
        StaffMember("Fitter 1", 110.0),
        StaffMember("Fitter 2", 85.0, present=False),
        StaffMember("Tester"),
    )


@pytest.mark.parametrize("code", ["0%", "General"])
def test_a_pace_of_110_percent_is_stored_as_a_factor(code, tmp_path):
    people = [["Name", "Pace"], ["Fitter 1", 1.1], ["Fitter 2", 0.85]]
    path = workbook(tmp_path, None, shown_as("B", code), People=people, Line=table())
    assert [member.pace for member in check(path).staff] == [110, 85]


def test_names_and_paces_are_read_as_they_are_typed(tmp_path):
    people = [["Name", "Pace"], ["Fitter\n1", "１１０"], ["Fitter\xa02", "9.50E+01"], ["Tester", "n/a"]]
    staff = check(workbook(tmp_path, table(), People=people)).staff
    assert staff == tuple(map(StaffMember, PEOPLE, (110, 95, 100)))


def test_a_pace_out_of_range_names_its_cell(tmp_path):
    imported = check(workbook(tmp_path, table(), People=[["Name", "Pace (%)"], ["Fitter 1", 90], ["Tester", -5]]))
    assert imported.staff == ()
    assert noted(imported, 'People!B3: the pace is "-5"')


SCALES = {
    "1 to 4": ((0, 1, 2, 3, 4), "3"),
    "ILUO": ((None, "I", "L", "U", "O"), "u"),
    "percent": (("0%", "25%", "50%", "75%", "100%"), "75"),
    "shares": ((None, 0.25, 0.5, 0.75, 1), "75%"),
    "quarters": ("○◔◑◕●", "◕"),
    "numbered": (("-", "L1", "L2", "L3", "L4"), "3"),
}


@pytest.mark.parametrize("scale", SCALES)
@pytest.mark.parametrize("way", [list, turned], ids=["people across", "people down"])
def test_every_level_counts_until_a_lowest_is_chosen(scale, way, tmp_path):
    marks, third = SCALES[scale]
    path = workbook(tmp_path, table(), **{"Skill matrix": way(matrix(marks))})
    imported = check(path)
    assert skills_of(imported.staff) == able_from(1)
    assert noted(imported, "count as able", str(marks[1]), "--lowest-level")
    assert skills_of(check(path, lowest_level=third).staff) == able_from(3)


@pytest.mark.parametrize(("no", "yes"), [(None, "x"), ("no", "Yes"), ("✗", "✓"), (0, 1), ("N", "Y"), (False, True)])
def test_plain_marks_say_yes_or_no(no, yes, tmp_path):
    imported = check(workbook(tmp_path, table(), Skills=matrix((no, no, yes, yes, yes))))
    assert skills_of(imported.staff) == able_from(2)


def test_a_level_that_the_matrix_cannot_have_lists_its_levels(tmp_path):
    imported = check(workbook(tmp_path, table(), Skills=matrix()), lowest_level="U")
    assert imported.staff == ()
    assert "one of 1, 2, 3, 4" in str(imported.set_aside["staff"][0])


@pytest.mark.parametrize("label", [lambda task: NAMES[task - 1].upper(), lambda task: f"{task}. {NAMES[task - 1]}"])
def test_tasks_may_go_by_name(label, tmp_path):
    assert skills_of(check(workbook(tmp_path, table(), Skills=matrix(label=label))).staff) == able_from(1)


@pytest.mark.parametrize("way", [list, turned], ids=["people across", "people down"])
def test_people_may_go_by_number(way, tmp_path):
    numbers = [1041, 1042, 1057]
    path = workbook(tmp_path, table(), Skills=way(matrix(people=numbers, corner=None)))
    assert skills_of(check(path).staff) == able_from(1, numbers)


def test_a_matrix_from_the_wall_has_a_title_totals_and_a_legend(tmp_path):
    header, *people = turned(matrix(label=lambda task: NAMES[task - 1], corner="Operator name"))
    cells = [
        ["Skill matrix, pump cell"],
        ["Updated", "week 12"],
        [],
        ["No.", "Emp. ID", header[0], "Shift", "Efficiency", *header[1:], "Total"],
        *([at, f"E-{at}0", row[0], "Early", 85 + 5 * at, *row[1:], 9] for at, row in enumerate(people, 1)),
        [None, None, "Number of trained people", None, None, *[2] * len(NAMES)],
        [],
        [None, None, "1 = in training, 4 = can teach"],
    ]
    staff = check(workbook(tmp_path, **{"Polyvalence": cells, "Line": table()})).staff
    assert skills_of(staff) == able_from(1)
    assert [member.pace for member in staff] == [90, 95, 100]


def test_descriptions_beside_the_ids_are_no_people(tmp_path):
    header, *rows = matrix()
    cells = [["Op", "Description", "SAM", *header[1:]], *([r[0], NAMES[r[0] - 1], 0.4, *r[1:]] for r in rows)]
    assert skills_of(check(workbook(tmp_path, table(), Skills=cells)).staff) == able_from(1)


@pytest.mark.parametrize("way", [list, turned], ids=["people across", "people down"])
def test_a_task_takes_every_machine_that_it_needs(way, tmp_path):
    tasks = with_column("M/C", ["SNLS", "O/L", "SNLS, O/L", "Manual"])
    skills = [["Machine", *PEOPLE], ["snls", "x", "x", None], ["O/L", "x", None, None]]
    imported = check(workbook(tmp_path, tasks, Skills=way(skills)))
    on_machines = {name: [id_ for id_ in ids if int(id_) < 5] for name, ids in skills_of(imported.staff).items()}
    assert on_machines == {"Fitter 1": ["1", "2", "3", "4"], "Fitter 2": ["1", "4"], "Tester": ["4"]}
    assert noted(imported, "by machine type")


@pytest.mark.parametrize(("corner", "expected"), [("Station", tuple("1234")), ("Task", ("1",))])
def test_the_corner_says_whether_numbers_are_stations_or_tasks(corner, expected, tmp_path):
    skills = [[corner, "Fitter", "Tester"], [1, "x"], [2, None, "x"]]
    imported = check(workbook(tmp_path, with_column("Station", [1] * 4 + [2] * 7), Skills=skills))
    assert imported.staff[0].can_do == expected


def test_a_matrix_by_task_may_also_name_each_tasks_machine(tmp_path):
    machines = ["SNLS", "O/L"] * 5 + ["Iron"]
    skills = [[row[0], machine, *row[1:]] for row, machine in zip(matrix(), ["Machine", *machines], strict=True)]
    assert skills_of(check(workbook(tmp_path, with_column("M/C", machines), Skills=skills)).staff) == able_from(1)


def test_a_row_for_each_person_and_task_is_a_matrix_too(tmp_path):
    cells = [["Operator", "Task", "Level"]]
    cells += [[name, task, level(task, at)] for at, name in enumerate(PEOPLE) for task in IDS]
    assert skills_of(check(workbook(tmp_path, table(), Skills=cells), lowest_level="3").staff) == able_from(3)


@pytest.mark.parametrize(("header", "can_do"), [("Can do", ("1", "2", "4")), ("Tasks", None)])
def test_a_cell_lists_skills_only_if_its_header_says_so(header, can_do, tmp_path):
    people = [["Name", "Pace", header], ["Fitter", 90, "1, 2; 4"], ["Tester", 100, 10]]
    assert check(workbook(tmp_path, table(), People=people)).staff[0] == StaffMember("Fitter", 90.0, can_do=can_do)


def test_a_date_of_training_counts_as_able(tmp_path):
    signed_off = date(2024, 5, 2)
    imported = check(workbook(tmp_path, table(), Training=matrix((None, None, *[signed_off] * 3))))
    assert skills_of(imported.staff) == able_from(2)


def test_a_negative_level_names_its_cell(tmp_path):
    assert noted(check(workbook(tmp_path, table(), Skills=changed(matrix(), C3="-20%"))), "Skills!C3: the level is")


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("Operators", matrix()),
        ("Sheet2", turned(matrix(corner="Name"))),
        ("Line 3", [["Skills matrix"], [], *matrix()]),
    ],
)
def test_a_matrix_is_found_on_a_sheet_with_another_name(name, cells, tmp_path):
    assert skills_of(check(workbook(tmp_path, table(), **{name: cells})).staff) == able_from(1)


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("Plan", [["Task", "Operator 1", "Operator 2"], [1, "x"], [2, None, "x"], [3, None, "x"]]),
        ("Parts", [["Name", *NAMES[:3]], ["Screw", 2, None, 4], ["Seal", 1, 1]]),
        ("Training", [["Course", "Month"], ["Safety", "May"]]),
    ],
)
def test_other_tables_are_no_skills(name, cells, tmp_path):
    imported = check(workbook(tmp_path, table(), **{name: cells}))
    assert (imported.staff, imported.set_aside) == ((), {})


def test_notes_say_where_the_sheets_do_not_meet(tmp_path):
    skills = [*matrix()[:-1], ["Paint", 1, 1, 1]]
    imported = check(workbook(tmp_path, table(), People=[["Name"], ["fitter 1"], ["Packer"]], Skills=skills))
    assert [(member.name, bool(member.can_do)) for member in imported.staff] == [("fitter 1", True), ("Packer", False)]
    assert noted(imported, "nobody can do them: 11")
    assert noted(imported, "match no task", "Paint")
    assert noted(imported, "not on the list of people", "Tester")
    assert noted(imported, "can do no task", "Packer")


OWN = [
    ["Task", "Fitter 1", "Tester"],
    *([task, time, 2 * time if task > 9 else None] for task, time in enumerate(SECONDS, 1)),
]


def test_own_times_say_who_can_and_how_fast(tmp_path):
    fitter, tester = check(workbook(tmp_path, table(), **{"Own times": OWN})).staff
    assert [time for _, time in fitter.own_times] == SECONDS
    assert tester.own_times == (("10", 78.0), ("11", 33.0))


def test_own_times_are_seconds_beside_minutes_if_their_size_says_so(tmp_path):
    tasks = [["Task", "Name", "Time (min)", "Predecessors"], *table(time=lambda seconds: seconds / 60)[1:]]
    assert check(workbook(tmp_path, tasks, **{"Own times": OWN})).staff[1].own_times == (("10", 78.0), ("11", 33.0))


def test_tasks_without_times_take_the_mean_of_the_own_times(tmp_path):
    imported = read_tasks(workbook(tmp_path, columns(table(), 0, 1, 3), **{"Own times": OWN}))
    assert [task.time for task in imported.tasks] == [*SECONDS[:9], 58.5, 24.75]


def test_a_pin_may_name_a_person_where_there_are_people(tmp_path):
    tasks = with_column("Pin", ["Tester", None, 2, "Tester"])
    imported = check(workbook(tmp_path, tasks, People=[["Name"], ["Tester"]]))
    assert [task.pin for task in imported.tasks[:3]] == ["Tester", None, 2]
    assert not any(task.pin for task in check(workbook(tmp_path, tasks)).tasks)


TASKS = [Task(str(task), name) for task, name in enumerate(NAMES, 1)]


@pytest.mark.parametrize("way", [list, turned], ids=["people across", "people down"])
def test_a_matrix_can_be_pasted(way):
    text = as_text(way(matrix((None, *"ILUO"))), "\t")
    assert pasted_levels(text, TASKS) == tuple("ILUO")
    assert skills_of(pasted_staff(text, TASKS, "L")[0]) == able_from(2)


@pytest.mark.parametrize("text", ["Screw\tM4\nSeal\tRubber", "Fit seal\tLeak test\tName\n1\tx\tFitter\n4\t\tTester"])
def test_pasted_text_that_is_no_matrix_is_refused(text):
    with pytest.raises(InputError, match="no matrix of people and tasks"):
        pasted_staff(text, TASKS)
