"""The hint at options that would use more of a sheet."""

from dataclasses import replace

import pytest

from coin_desktop.study.model import StaffMember
from tests.ui.user import accept_preview


@pytest.fixture
def hint(window):
    return window.inputs.hint


@pytest.fixture
def bring(window, user, small, tmp_path):
    def bring_in(header, *cells):
        rows = [f"{id_},Fit {id_},0.2,{before},{cell}" for id_, before, cell in zip("ABC", " AB", cells, strict=True)]
        path = tmp_path / "line.csv"
        path.write_text("\n".join([f"Task,Name,{header[0]},Predecessors,{header[1]}", *rows]), encoding="utf-8")
        user.will(accept_preview)
        window.files.take(path)

    return bring_in


@pytest.mark.parametrize(("stations", "mode"), [(("S1", "S1", "S2"), "work"), (("S1", "S2", "S3"), "people")])
def test_a_sheet_with_stations_suggests_the_mode_that_fits(user, small, hint, bring, stations, mode):
    bring(("Time (s)", "Station"), *stations)
    assert small.study.settings.mode == "everything"
    user.click(hint.take_button)
    assert small.study.settings.mode == mode
    assert hint.isHidden()


def test_machines_without_stations_lead_on_to_setting_out_benches(window, user, small, hint, bring):
    bring(("Time (s)", "Needs"), "Press", "Oven", "")
    user.click(hint.take_button)
    user.click(window.inputs.meeting.mode.set_out_button)
    assert len(small.study.benches) == 2
    assert not small.faults


def test_a_sheet_in_minutes_is_shown_in_minutes_with_no_hint(small, hint, bring):
    bring(("Time (min)", "Together"), "", "", "")
    assert hint.isHidden()
    assert (small.study.settings.time_unit, small.study.tasks[0].time) == ("min", 12)


def test_a_hint_that_is_declined_changes_nothing_and_gives_way_to_the_next(user, small, hint):
    tasks = tuple(replace(task, spread=1.0) for task in small.study.tasks)
    small.load(replace(small.study, tasks=tasks, staff=(StaffMember("Fitter"),)))
    assert "lists people" in hint.notice.text()
    user.click(hint.decline_button)
    user.click(hint.take_button)
    assert (small.study.settings.people, small.study.settings.confidence) == (False, 95)
    assert hint.isHidden()
