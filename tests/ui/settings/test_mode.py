"""The question of what may move."""

from dataclasses import replace

import pytest

from coin_desktop.study.model import KeptPlan


@pytest.fixture
def form(window, user, small):
    user.click(window.meeting_button)
    return window.inputs.meeting.mode


def test_each_answer_is_one_step_to_undo(user, small, form):
    for mode in ("people", "work", "everything"):
        user.click(form.modes[mode])
        assert small.study.settings.mode == mode
    user.keys("Ctrl+Z")
    assert form.modes["work"].isChecked()


def test_benches_are_offered_where_the_list_names_none(user, small, form, kernels):
    assert not form.set_out_button.isVisible()
    user.click(form.modes["work"])
    assert form.bench_count.value() == 4
    user.type(form.bench_count, "3", enter=False)
    user.click(form.set_out_button)
    assert [bench.name for bench in small.study.benches] == ["S1", "S2", "S3"]
    assert not form.set_out_button.isVisible()
    assert user.solve().report.plan.station


def test_a_station_column_needs_no_offer_and_its_benches_replace_a_free_plan(user, small, form):
    tasks = tuple(replace(task, station=name) for task, name in zip(small.study.tasks, "XXYY", strict=True))
    small.load(replace(small.study, tasks=tasks, chosen=KeptPlan("", tuple("ABCD"), (1, 2, 2, 1))))
    user.open_tab(user.window.inputs.tabs, user.window.inputs.meeting)
    user.click(form.modes["work"])
    assert not form.set_out_button.isVisible()
    assert user.window.planner.on_show.report.plan.station == (0, 0, 1, 1)
    assert user.window.inputs.meeting.today.currentText() == "The Station column"


def test_a_free_layout_s_plans_are_stale_while_the_benches_are_missing(window, user, small, form, kernels):
    user.solve()
    user.click(form.modes["work"])
    assert window.planner.on_show.stale


def test_the_offer_and_the_losses_together_fit_a_small_screen(window, user, form):
    user.click(window.inputs.pace.losses)
    user.click(form.modes["work"])
    user.qtbot.waitUntil(form.set_out_button.isVisible)
    assert window.minimumSizeHint().height() <= 680
