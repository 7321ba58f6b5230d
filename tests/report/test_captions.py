from coin_desktop.report.captions import warnings_of
from tests.reports import small_report


def test_only_the_worker_concerned_is_warned():
    report = small_report(worker=(1, 1, 1, 1, 1, 2))
    assert "over takt" in warnings_of(report, report.jobs[0])[0]
    assert warnings_of(report, report.jobs[1]) == []
