"""How a plan that no search has just made is scored: a kept plan, the chosen one, or today's.

The window, the exports and the terminal all come here, so that they cannot disagree.
"""

import math
from dataclasses import replace

from coin_desktop.report.plan_report import Report
from coin_desktop.study.model import KeptPlan, Study
from coin_desktop.study.plans import restore, today
from coin_desktop.study.settings_edits import with_settings
from coin_desktop.study.solving import bare_problem
from coin_desktop.study.stations import in_plan_order
from solver import Plan, Problem, Result, score


def kept_report(study: Study, kept: KeptPlan, result: Result | None = None) -> Report | None:
    """The plan on the study's present times, line and takt, and on the kind of layout that it was made for.

    None if it no longer fits the tasks, or a figure is missing. `result` is a search on the present inputs.
    """
    plan = restore(study, kept)
    return _scored(study, plan, kept.keep_layout, kept.takt, result) if plan else None


def today_report(study: Study, result: Result | None = None) -> Report | None:
    """The kept plan that counts as today's, or else the Worker column. `result` lends it a takt, but no proof."""
    if study.baseline:
        baseline = next((kept for kept in study.kept if kept.name == study.baseline), None)
        report = kept_report(study, baseline, result) if baseline else None
    else:
        plan = today(study)
        report = _scored(study, plan, study.settings.keep_layout, None, result) if plan else None
    return report and replace(report, result=None)


def _scored(
    study: Study, plan: Plan, at_stations: bool, made_for: float | None, result: Result | None
) -> Report | None:
    problem = _floor_of(study, plan, at_stations)
    if not _can_score(study, problem):
        return None
    if not 0 < problem.takt < math.inf:
        found = result.problem.takt if result else None
        problem = replace(problem, takt=found or made_for or score(replace(problem, takt=1.0), plan).cycle or 1.0)
    return Report(study, problem, plan, result if result and result.problem.layout == problem.layout else None)


def _floor_of(study: Study, plan: Plan, at_stations: bool) -> Problem:
    """The stations, while the plan has every task at its own. Otherwise each task gets a position to itself."""
    if at_stations:
        problem = bare_problem(with_settings(study, keep_layout=True))
        if problem.layout and (layout := in_plan_order(problem.layout, plan)):
            return problem if layout == problem.layout else replace(problem, layout=layout)
    return bare_problem(with_settings(study, keep_layout=False))


def _can_score(study: Study, problem: Problem) -> bool:
    """Other faults leave a plan worth showing; a time above takt is the very thing that a chart should show."""
    times = [time for task in study.tasks for time in (task.time, task.machine_time)]
    settings = study.settings
    return (
        all(time is not None and 0 <= time < math.inf for time in times)
        and all(0 < figure < math.inf for figure in (settings.speed, settings.shift_minutes))
        and all(math.isfinite(value) for point in problem.path for value in point)
    )
