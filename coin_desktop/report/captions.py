"""The lines of text that stand above a plan or a job on paper."""

from coin_desktop.report.plan_report import Report
from coin_desktop.report.timeline import Job

_BREACHES_LISTED = 30


def job_title(report: Report, job: Job) -> str:
    person = report.people[job.worker - 1]
    return f"Worker {job.worker} ({person})" if person else f"Worker {job.worker}"


def job_totals(report: Report, job: Job) -> str:
    takt, work, walk, load, gap = map(report.seconds, (job.takt, job.work, job.walk, job.load, abs(job.waiting)))
    if job.over:
        return f"Takt {takt} s · manual {work} s · walking {walk} s · load {load} s · over takt {gap} s"
    return f"Takt {takt} s · manual {work} s · walking {walk} s · load {load} s · waiting {gap} s"


def warnings_of(report: Report, job: Job | None = None) -> list[str]:
    """What the plan breaks, or what of that concerns one worker."""
    own = {step.row for step in job.steps} if job else set()
    reasons = [
        breach.reason
        for breach in report.breaches
        if job is None or job.worker in breach.workers or (not breach.workers and own.intersection(breach.tasks))
    ]
    if (more := len(reasons) - _BREACHES_LISTED) > 0:
        reasons[_BREACHES_LISTED:] = [f"And {more:,} more."]
    return reasons
