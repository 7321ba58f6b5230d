import math

import pytest

from tests.reports import small_report


def test_steps_follow_the_route_and_add_up_to_the_load():
    job = small_report().jobs[0]
    assert [(step.task.id, step.position) for step in job.steps] == [("A", 1), ("E", 5), ("F", 6)]
    assert [step.start for step in job.steps] == pytest.approx([0, 10 + math.sqrt(2), 18 + math.sqrt(2)])
    assert job.steps[-1].done + job.steps[-1].walk == pytest.approx(job.load)


def test_machine_time_wraps_round_at_takt():
    """A combination table shows one cycle, so the rest of a run belongs at its start."""
    glue, _, wire = small_report().jobs[1].steps
    assert wire.machine_spans(40) == [pytest.approx((31, 40)), pytest.approx((0, 6))]
    assert glue.machine_spans(40) == [(12, 40), (0, 12)]
