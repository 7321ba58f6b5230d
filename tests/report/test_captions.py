from coin_desktop.report.captions import job_totals, warnings_of
from tests.reports import small_report


def test_only_the_worker_concerned_is_warned():
    report = small_report(worker=(1, 1, 1, 1, 1, 2))
    assert "over takt" in warnings_of(report, report.jobs[0])[0]
    assert warnings_of(report, report.jobs[1]) == []


def test_a_jobs_totals_end_with_its_waiting_or_its_excess():
    fitting, over = small_report(), small_report(takt=30.0)
    totals = "manual 29.0 s · walking 3.4 s · load 32.4 s"
    assert job_totals(fitting, fitting.jobs[1]) == f"Takt 40.0 s · {totals} · waiting 7.6 s"
    assert job_totals(over, over.jobs[1]) == f"Takt 30.0 s · {totals} · over takt 2.4 s"
