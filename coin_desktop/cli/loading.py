"""FILE and the options, as one study."""

from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from coin_desktop.cli.console import note
from coin_desktop.cli.options import settings_of
from coin_desktop.cli.reading import read_options
from coin_desktop.exchange.reading import Imported, read_tasks
from coin_desktop.faults import Fault, InputError
from coin_desktop.study.file import SUFFIX, open_study
from coin_desktop.study.model import Study, Task
from coin_desktop.study.solving import as_input_error
from coin_desktop.study.stations import layout_of
from solver.balancing.model.geometry import u_path

_MISSING = {
    "takt": "The takt is missing. Give --takt SECONDS, --demand UNITS or --workers N.",
    "demand": "The demand is missing. Give --demand UNITS or --takt SECONDS.",
    "crew": "The number of workers is missing. Give --workers N or --takt SECONDS.",
}


@dataclass(frozen=True)
class Loaded:
    """`imported` is the sheet that the tasks came from; None for a study file."""

    study: Study
    imported: Imported | None

    @property
    def notes(self) -> list[str]:
        return list(self.imported.notes) if self.imported else []

    @contextmanager
    def naming_cells(self) -> Iterator[None]:
        """Let the faults found in the block name the sheet's cell, or the option, that mends them."""
        try:
            with as_input_error():
                yield
        except InputError as error:
            raise InputError(map(self._placed, error.faults)) from error

    def _placed(self, fault: Fault) -> Fault:
        if fault.field in _MISSING and getattr(self.study.settings, fault.field) is None:
            return replace(fault, message=_MISSING[fault.field])
        if self.imported and fault.row is not None and (cell := self.imported.place(fault.row, fault.field)):
            return replace(fault, place=f"{cell}: {fault.place}" if fault.place else cell)
        return fault


def load_study(args: Namespace) -> Loaded:
    """Read FILE, show the reader's notes and apply the options. A command may lack any group but the file's."""
    imported = None
    if args.file.suffix.lower() == SUFFIX:
        study = open_study(args.file)
    else:
        imported = read_tasks(args.file, read_options(args))
        study = imported.carried_into(Study(title=args.file.stem))
        for text in imported.notes:
            note(f"Note: {text}")
    study = replace(study, settings=settings_of(args, study.settings))
    if hasattr(args, "path"):
        with Loaded(study, imported).naming_cells():
            study = _with_baseline(_with_path(study, args), args.baseline)
            study = replace(study, tasks=_pinned(study.tasks, args.pin or []))
    return Loaded(study, imported)


def _with_path(study: Study, args: Namespace) -> Study:
    path = args.path
    if args.shape or args.spacing:
        if path:
            raise InputError(
                "--path gives the whole line, so --shape and --spacing do not apply. Drop one or the other."
            )
        places = len(layout_of(study).stations if study.settings.keep_layout else study.tasks)
        path = u_path(places, args.shape, args.spacing or 1.0)
    return replace(study, line=replace(study.line, path=path)) if path else study


def _with_baseline(study: Study, name: str | None) -> Study:
    if name and name not in (names := [kept.name for kept in study.kept]):
        known = ", ".join(f'"{known}"' for known in names)
        remedy = f"Give one of {known}." if names else "Keep one with --keep-as."
        raise InputError(f'--baseline: the study has no kept plan "{name}". {remedy}')
    return study if name is None else replace(study, baseline=name)


def _pinned(tasks: tuple[Task, ...], pins: list[tuple[str, int]]) -> tuple[Task, ...]:
    known = {task.id for task in tasks}
    workers: dict[str, int] = {}
    for id_, worker in pins:
        if id_ not in known:
            raise InputError(f'--pin: "{id_}" is not a task. Give an id as `coin tasks` lists it.')
        if workers.setdefault(id_, worker) != worker:
            raise InputError(f'--pin: task "{id_}" is pinned to workers {workers[id_]} and {worker}. Drop one pin.')
    return tuple(replace(task, pin=workers[task.id]) if task.id in workers else task for task in tasks)
