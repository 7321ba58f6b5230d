"""What is on show for a study: its plan scored on the present inputs, and the search behind it. No Qt."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from coin_desktop.faults import InputError
from coin_desktop.study.model import KeptPlan, Study
from coin_desktop.study.plans import keep, restore, today
from coin_desktop.study.report import Report
from coin_desktop.study.solving import problem_of
from solver import Plan, Problem, Result, score

Question = tuple[Problem, int | None]


def with_settings(study: Study, **changes: object) -> Study:
    return replace(study, settings=replace(study.settings, **changes))  # type: ignore[arg-type]


def question_of(study: Study) -> Question | None:
    """All that decides whether a result still holds. Names and the search's effort are no part of it."""
    try:
        problem = _problem(study)
    except InputError:
        return None
    settings = study.settings
    start = problem.today if settings.max_moves is not None else None
    return replace(problem, labels=(), today=start), settings.crew if settings.goal == "crew" else None


@dataclass(frozen=True)
class Answer:
    """A search's result, with the study and the question as they were when it started."""

    study: Study
    question: Question | None
    result: Result

    def kept(self, index: int, study: Study) -> KeptPlan:
        """A plan of the front by task ids: those of `study`, unless more than ids has changed since."""
        named = study if question_of(study) == self.question else self.study
        return keep(named, self.result.problem, self.result.plans[index])


@dataclass(frozen=True, kw_only=True)
class OnShow:
    """`report` is the chosen plan or else today's, and `index` its place on the answer's front if it has one."""

    report: Report | None = None
    today: Report | None = None
    answer: Answer | None = None
    index: int | None = None
    stale: bool = False

    @property
    def shows_today(self) -> bool:
        return self.report is not None and self.report is self.today


def on_show_for(study: Study, answers: Sequence[Answer]) -> OnShow:
    """`answers` has the newest last. Undoing an edit brings back the older answer that fits again."""
    question = question_of(study)
    fresh = [answer for answer in answers if answer.question == question]
    answer, index = _source(study, fresh or answers)
    result = answer.result if answer and fresh else None
    todays = today_report(study, result)
    report = kept_report(study, study.chosen, result) if study.chosen else None
    stale = answer is not None and not fresh
    return OnShow(report=report or todays, today=todays, answer=answer, index=index, stale=stale)


def kept_report(study: Study, kept: KeptPlan, result: Result | None = None) -> Report | None:
    """The plan on the study's present times, line and takt; None if it no longer fits the tasks."""
    plan = restore(study, kept)
    return _report(with_settings(study, keep_layout=kept.keep_layout), plan, kept.takt, result) if plan else None


def today_report(study: Study, result: Result | None = None) -> Report | None:
    baseline = next((kept for kept in study.kept if study.baseline and kept.name == study.baseline), None)
    if baseline:
        report = kept_report(study, baseline, result)
    else:
        plan = today(study)
        report = _report(study, plan, None, result) if plan else None
    return report and replace(report, result=None)


def bare_problem(study: Study) -> Problem:
    """The line with no plan on it, which can be drawn whatever the study's faults."""
    try:
        return _problem(study)
    except InputError:
        return _problem(with_settings(study, keep_layout=False))


def _source(study: Study, answers: Sequence[Answer]) -> tuple[Answer | None, int | None]:
    """The newest answer with the chosen plan on its front, or else simply the newest."""
    if study.chosen:
        for answer in reversed(answers):
            for plan in (restore(study, study.chosen), restore(answer.study, study.chosen)):
                if plan in answer.result.plans:
                    return answer, answer.result.plans.index(plan)
    return (answers[-1] if answers else None), None


def _report(study: Study, plan: Plan, made_for: float | None, result: Result | None) -> Report | None:
    problem = bare_problem(study)
    if not _can_score(study, problem):
        return None
    if problem.layout is None or problem.layout.order != plan.order:
        # Rows have been moved under a plan that kept the layout, so its stations are no longer these.
        study = with_settings(study, keep_layout=False)
        problem = _problem(study)
    if not 0 < problem.takt < math.inf:
        found = result.problem.takt if result else None
        problem = replace(problem, takt=found or made_for or score(replace(problem, takt=1.0), plan).cycle or 1.0)
    return Report(study, problem, plan, result if result and result.problem.layout == problem.layout else None)


def _can_score(study: Study, problem: Problem) -> bool:
    """Other faults leave a plan worth showing; a time above takt is the very thing that a chart should show."""
    times = [time for task in study.tasks for time in (task.time, task.machine_time)]
    settings = study.settings
    return (
        all(time is not None and 0 <= time < math.inf for time in times)
        and all(0 < figure < math.inf for figure in (settings.speed, settings.shift_minutes))
        and all(math.isfinite(value) for point in problem.path for value in point)
    )


def _problem(study: Study) -> Problem:
    """One refresh asks several times, and a search refreshes ten times a second with only the plan changed."""
    return _remembered_problem(replace(study, chosen=None))


_remembered_problem = lru_cache(maxsize=4)(problem_of)
