"""A search runs beside whatever else the user does."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QThread

from solver.balancing.plans.breaches import breaches
from tests.ui.user import PATIENCE_MS


def test_the_first_click_can_be_solve(window, user, kernels):
    """The example needs nothing typed, and merely trying it leaves nothing to be asked about on closing."""
    report = user.solve().report
    assert not breaches(report.problem, report.plan)
    assert "recommended" in window.banner.notice.text()
    assert window.close()


def test_stop_keeps_the_best_so_far(window, user, endless):
    user.keys("F5")
    user.wait_for_live_front()
    user.keys("Esc")
    user.wait_for_search()
    on_show = window.planner.on_show
    assert on_show.report.plan == on_show.answer.result.plans[0]
    assert endless.study.chosen is not None
    assert not on_show.stale


def test_stop_answers_before_the_search_has_ended(window, user, endless):
    """A long line takes a moment to gather its plans, and no plan may be promised before there is one."""
    window.kernels.prepare()
    user.qtbot.waitUntil(lambda: window.kernels.state == "ready", timeout=PATIENCE_MS)
    window.solve()
    assert "No plan has been found yet" in window.banner.notice.text()
    window.planner.stop()
    assert window.banner.notice.text() == "Stopping."
    user.wait_for_search()
    assert window.banner.notice.text() != "Stopping."


def test_an_edit_makes_the_result_stale_and_undo_makes_it_fresh(window, user, quick):
    """A stale result must never claim to be proven, but a new name changes nothing that was searched."""
    user.solve()
    user.type_in_cell(0, "name", "Unbox")
    user.type_in_cell(0, "id", "first")
    assert window.planner.on_show.report.result is not None
    user.type_in_cell(0, "time", "30")
    on_show = window.planner.on_show
    assert on_show.stale
    assert on_show.report.problem.times[0] == 30
    assert "Stale" in window.banner.notice.text()
    assert window.pages.plan.stale_mark.isVisible()
    assert "minimum" not in window.banner.headline.text()
    user.keys("Ctrl+Z")
    assert not window.planner.on_show.stale
    assert not window.pages.plan.stale_mark.isVisible()


@pytest.mark.parametrize("keys", ["Alt+Down", "Ctrl+Del", "Ins"])
def test_editing_rows_during_a_search_ends_it_as_stale(window, user, endless, keys):
    """The result's task indexes no longer mean the same tasks."""
    user.keys("F5")
    user.wait_for_live_front()
    user.select(3, "name")
    user.keys(keys)
    user.wait_for_search()
    assert window.planner.on_show.stale


def test_closing_during_a_search_leaves_no_thread(window, user, endless):
    user.keys("F5")
    user.wait_for_live_front()
    assert window.close()
    assert not any(thread.isRunning() for thread in window.findChildren(QThread))


def test_a_new_study_hears_nothing_of_the_old_search(window, user, endless):
    user.keys("F5")
    user.wait_for_live_front()
    user.keys("Ctrl+N")
    user.qtbot.waitUntil(lambda: not any(thread.isRunning() for thread in window.findChildren(QThread)))
    assert window.planner.on_show.answer is None
    assert not endless.modified


def test_solve_takes_a_number_that_is_still_being_typed(window, user, quick):
    user.type(window.inputs.pace.controls["takt"], "90", enter=False)
    user.keys("F5")
    user.wait_for_search()
    assert window.planner.on_show.answer.result.problem.takt == 90


def test_a_refusal_names_the_tasks_and_goes_with_the_next_edit(window, user, small, kernels):
    """Only the solver can tell that rules conflict."""
    tasks = tuple(replace(task, together="all") for task in small.study.tasks)
    small.edit(replace(small.study, tasks=tasks), "test")
    assert user.solve().report is None
    assert '"A"' in window.banner.notice.text()
    user.keys("Ctrl+Z")
    assert window.banner.notice.tone == "plain"
