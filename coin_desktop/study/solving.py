"""From a study to the solver and back. The window and the command line both come through here."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache

import solver
from coin_desktop.faults import Fault, InputError
from coin_desktop.study.checks import arcs_of, study_faults
from coin_desktop.study.model import Study
from coin_desktop.study.plans import today
from coin_desktop.study.settings_edits import with_settings
from coin_desktop.study.stations import layout_of
from solver import Problem, ProblemError, Result, Rules, Status, Stop


def problem_of(study: Study) -> Problem:
    """The study as the solver sees it, unchecked so that a plan can be scored whatever it breaks.

    The takt is infinite where the crew is given instead. Raises InputError only for a split station.
    """
    settings, tasks = study.settings, study.tasks
    rules = Rules(
        together=_groups(task.together for task in tasks),
        apart=_groups(task.apart for task in tasks),
        pins=tuple((row, task.pin) for row, task in enumerate(tasks) if task.pin is not None),
    )
    return Problem(
        tuple(task.time or 0.0 for task in tasks),
        tuple(arcs_of(tasks)),
        settings.target_takt or math.inf,
        path=study.line.path,
        speed=settings.speed if settings.walking else None,
        distance=settings.distance,
        deviation=settings.deviation,
        crossover=settings.crossover,
        rules=rules,
        layout=layout_of(study) if settings.keep_layout else None,
        today=today(study),
        max_moves=settings.max_moves,
        labels=tuple(task.id for task in tasks),
    )


_cached_problem_of = lru_cache(maxsize=4)(problem_of)


def remembered_problem(study: Study) -> Problem:
    """As `problem_of`. The window asks several times in a refresh, often with only the chosen plan changed."""
    try:
        return _cached_problem_of(replace(study, chosen=None))
    except TypeError:
        # A script may have put lists in the study, and the cache cannot hash those.
        return problem_of(study)


def bare_problem(study: Study) -> Problem:
    """The line as it can be drawn whatever the study's faults. With a split station, the layout is free."""
    try:
        return remembered_problem(study)
    except InputError:
        return remembered_problem(with_settings(study, keep_layout=False))


def stop_of(study: Study, when: Callable[[Status], bool] | None = None) -> Stop:
    return Stop(seconds=study.settings.seconds, generations=study.settings.generations, when=when)


def solve_study(
    study: Study, progress: Callable[[Result], None] | None = None, when: Callable[[Status], bool] | None = None
) -> Result:
    """The fewest workers for the takt, or the shortest cycle for the crew. `when` ends the search early."""
    settings = study.settings
    problem = _checked_problem(study)
    with as_input_error():
        search = (stop_of(study, when), settings.seed, progress)
        if settings.goal == "crew" and settings.crew is not None:
            return solver.shortest_cycle(
                problem, settings.crew, *search, parameters=settings.parameters, threads=settings.threads
            )
        return solver.solve(problem, *search, parameters=settings.parameters, threads=settings.threads)


def sweep_study(
    study: Study,
    crews: Iterable[int],
    progress: Callable[[int, Result], None] | None = None,
    when: Callable[[Status], bool] | None = None,
) -> dict[int, Result]:
    """The shortest cycle for each crew size, whatever the study's goal."""
    settings = study.settings
    problem = _checked_problem(with_settings(study, goal="crew", crew=1))
    with as_input_error():
        search = (stop_of(study, when), settings.seed, progress)
        return solver.sweep(problem, crews, *search, parameters=settings.parameters, threads=settings.threads)


@contextmanager
def as_input_error() -> Iterator[None]:
    """Turn the solver's refusal into a fault at the first task that it names."""
    try:
        yield
    except ProblemError as error:
        raise InputError(Fault(str(error), row=error.tasks[0] if error.tasks else None)) from error


def _checked_problem(study: Study) -> Problem:
    faults = study_faults(study)
    if study.settings.max_moves is not None and study.tasks and today(study) is None:
        faults.append(_no_today(study))
    if faults:
        raise InputError(faults)
    return problem_of(study)


def _no_today(study: Study) -> Fault:
    if study.baseline:
        message = f'The kept plan "{study.baseline}" no longer fits the tasks. Choose another as today\'s plan.'
        return Fault(message, field="baseline")
    row = next(row for row, task in enumerate(study.tasks) if not task.worker)
    message = "a cap on moves needs today's worker for every task. Fill in the Worker column or drop the cap."
    return Fault(message, f'Task "{study.tasks[row].id}"', row, "worker")


def _groups(cells: Iterable[str]) -> tuple[tuple[int, ...], ...]:
    """The rows that share each label. A cell may hold several labels, parted by commas or semicolons."""
    rows: dict[str, list[int]] = defaultdict(list)
    for row, cell in enumerate(cells):
        for label in dict.fromkeys(part.strip().casefold() for part in cell.replace(";", ",").split(",")):
            if label:
                rows[label].append(row)
    return tuple(tuple(group) for group in rows.values() if len(group) > 1)
