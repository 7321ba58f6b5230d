"""An exported workbook imports again with its stations, equipment and people."""

from dataclasses import replace

import pytest
from openpyxl import load_workbook

from coin_desktop.exchange.reading import read_tasks
from coin_desktop.exchange.writing import export_plan, save_template
from coin_desktop.report.time_units import UNITS
from coin_desktop.study.model import Bench, Machine, Settings, StaffMember, Study, Task
from tests.cell import cell_report
from tests.exchange.writing.test_round_trip import awkward_tasks
from tests.reports import AWKWARD_NAMES, chain, report_of

NAMES = ("Total", "1", "2", "x", "Name", "Task", "Manual", "Note:", *AWKWARD_NAMES)
OWN_TIMES = StaffMember("Fitter", 90.0, own_times=(("1", 10.0), ("3", 0.0)))


def lists_of(holder):
    return holder.tasks, holder.benches, holder.machines, holder.staff


def exported(report, folder):
    export_plan(report, folder / "plan.xlsx")
    return read_tasks(folder / "plan.xlsx")


def test_a_whole_cell_comes_back(tmp_path):
    report = cell_report()
    assert lists_of(exported(report, tmp_path)) == lists_of(report.study)


@pytest.mark.parametrize("tasks", [awkward_tasks(), chain(["Cut", "Sew", "Press"])], ids=["awkward ids", "numbers"])
def test_names_come_back_whatever_they_look_like(tasks, tmp_path):
    ids = tuple(task.id for task in tasks)
    report = report_of(
        [replace(tasks[0], needs=NAMES), *tasks[1:]],
        benches=tuple(Bench(name, at / 3, NAMES[at:], 0.9) for at, name in enumerate(NAMES)),
        machines=tuple(Machine(name, count or None) for count, name in enumerate(NAMES)),
        staff=tuple(StaffMember(name, 2.5, at > 1, ids[at % 3 :: 2]) for at, name in enumerate(NAMES)),
    )
    assert lists_of(exported(report, tmp_path)) == lists_of(report.study)


@pytest.mark.parametrize(
    "staff",
    [
        (StaffMember("Fitter"),),
        (StaffMember("Fitter", can_do=()),),
        (StaffMember("1", can_do=("2",)), StaffMember("2"), StaffMember("3", can_do=("1", "3"))),
        (OWN_TIMES,),
        (StaffMember("Packer"), OWN_TIMES, StaffMember("Tester", own_times=())),
    ],
)
def test_skills_and_own_times_come_back(staff, tmp_path):
    assert exported(report_of(chain(["Cut", "Sew", "Press"]), staff=staff), tmp_path).staff == staff


def test_a_pin_to_a_name_comes_back(tmp_path):
    report = cell_report()
    study = replace(
        report.study, tasks=tuple(replace(task, pin="Bob") if task.id == "B" else task for task in report.study.tasks)
    )
    assert exported(replace(report, study=study), tmp_path).tasks == study.tasks


@pytest.mark.parametrize("unit", UNITS)
def test_times_go_out_in_the_studys_unit_and_come_back(unit, tmp_path):
    tasks = [Task("1", "Cut", 21.0, machine_time=50.0), Task("3", "Sew", 10.0, ("1",), spread=0.7)]
    report = report_of(tasks, settings=Settings(takt=100.0, time_unit=unit), staff=(OWN_TIMES,))
    imported = exported(report, tmp_path)
    assert lists_of(imported) == lists_of(report.study)
    assert imported.carried_into(Study()).settings.time_unit == unit


def test_the_template_has_sheets_for_a_cell_that_may_stay_empty(tmp_path):
    save_template(path := tmp_path / "tasks.xlsx")
    book = load_workbook(path)
    book["Tasks"].append(("1", "Unpack", 4))
    book.save(path)
    assert lists_of(imported := read_tasks(path))[1:] == ((), (), ())
    assert not imported.set_aside
    for name, row in {"Stations": ("S1", 0, "Press"), "Equipment": ("Iron", 2), "People": ("Fitter",)}.items():
        book[name].append(row)
    book["Skills"]["B1"] = "Fitter"
    book["Skills"].append(("1", "x"))
    book.save(path)
    expected = (Bench("S1", 0.0, ("Press",)),), (Machine("Iron", 2),), (StaffMember("Fitter", can_do=("1",)),)
    assert lists_of(read_tasks(path))[1:] == expected
