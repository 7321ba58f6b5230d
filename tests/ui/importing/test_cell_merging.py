"""Reload, with benches, machines and people."""

from dataclasses import replace

from coin_desktop.study.model import Bench, Machine, StaffMember
from tests.ui.test_reloading import BEND, CUT, HEADER, LIST, Desk

STATIONS = [["Station", "Has"], ["In"], ["Out", "Press"]]
PEOPLE = [["Name", "Pace (%)"], ["Fitter", 110], ["Welder"]]
SKILLS = [["Task", "Fitter", "Welder"], [1, 3, 1], [2, 4, None], [3, 1, 4]]


def test_the_sheets_update_their_lists_and_the_user_is_told(tmp_path):
    desk = Desk(tmp_path, LIST, {"Stations": STATIONS, "People": PEOPLE})
    assert desk.reload(LIST, Stations=STATIONS, People=PEOPLE) == []
    people = [PEOPLE[0], ["Fitter", 95], ["Packer"]]
    news = desk.reload(LIST, Equipment=[["Equipment", "Count"], ["Iron", 2]], People=people)
    assert (desk.study.benches, desk.study.machines) == ((), (Machine("Iron", 2),))
    assert desk.study.staff == (StaffMember("Fitter", 95.0), StaffMember("Packer"))
    assert news == [
        "Stations removed: In, Out.",
        "Equipment added: Iron.",
        "People added: Packer.",
        "People removed: Welder.",
        "People with a change of pace, skills or presence: Fitter.",
    ]


def test_what_the_sheets_never_gave_stays_the_users(tmp_path):
    """Benches were dragged, someone was unticked and given skills, and a task has since been renumbered."""
    desk = Desk(tmp_path, LIST, {"Stations": STATIONS, "People": PEOPLE})
    benches, machines = (Bench("In", 0.0, width=2.0), Bench("Out", 3.5, ("Press",))), (Machine("Iron", 1),)
    staff = (StaffMember("Fitter", 50.0, present=False, can_do=("3",)), StaffMember("Welder"))
    desk.study = replace(desk.study, benches=benches, machines=machines, staff=staff)
    desk.reload([HEADER, CUT, BEND, [30, "Weld", 30, 1]], Stations=[*STATIONS[:2], ["Out", "Oven"]], People=PEOPLE)
    assert desk.study.benches == (benches[0], Bench("Out", 3.5, ("Oven",)))
    assert desk.study.machines == machines
    assert desk.study.staff[0] == StaffMember("Fitter", 110.0, present=False, can_do=("30",))


def test_someone_is_back_when_the_sheet_no_longer_says_that_they_are_away(tmp_path):
    desk = Desk(tmp_path, LIST, {"People": [["Name", "Absent"], ["Fitter", "x"]]})
    assert not desk.study.staff[0].present
    desk.reload(LIST, People=[["Name", "Absent"], ["Fitter"]])
    assert desk.study.staff[0].present


def test_a_faulty_sheet_changes_nothing_until_it_is_mended(tmp_path):
    desk = Desk(tmp_path, LIST, {"People": PEOPLE})
    before = desk.study.staff
    (news,) = desk.reload(LIST, People=[PEOPLE[0], ["Fitter", "fast"]])
    assert news.startswith("The people stay as they were until this is mended: People!B2")
    assert desk.study.staff == before
    desk.reload(LIST, People=[PEOPLE[0], ["Fitter"]])
    assert desk.study.staff == (StaffMember("Fitter"),)


def test_the_lowest_level_and_a_rating_are_applied_again(tmp_path):
    rated = [[*HEADER, "Rating"], *([*row, 110] for row in LIST[1:])]
    desk = Desk(tmp_path, rated, {"Skills": SKILLS}, lowest_level="3", columns=(("$E", "rating"),))
    desk.reload([*rated[:3], [3, "Weld", 30, 1, 90]], Skills=[*SKILLS[:2], [2, 2, 3], SKILLS[3]])
    assert desk.column("time") == [11, 22, 27]
    assert [member.can_do for member in desk.study.staff] == [("1",), ("2", "3")]
