"""--out and --plan."""

from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from coin_desktop.atomic import check_writable
from coin_desktop.cli.console import note
from coin_desktop.exchange.writing import export_plan
from coin_desktop.faults import InputError
from coin_desktop.report.plan_report import Report
from coin_desktop.study.file import SUFFIX, save_study
from coin_desktop.study.plans import keep

Choice = TypeVar("Choice")


def check_out(args: Namespace) -> None:
    """Refuse an --out that is bound to fail, before any time goes into a search."""
    suffix = args.out.suffix.lower() if args.out else None
    if args.keep_as is not None and (suffix != SUFFIX or not args.keep_as.strip()):
        raise InputError("--keep-as keeps the plan in a study. Give it a name, and add --out FILE.coin.")
    if args.out is None:
        return
    if suffix not in (".xlsx", ".csv", ".pdf", SUFFIX):
        raise InputError(f'--out: "{args.out}" has no known ending. End it with .xlsx, .csv, .pdf or .coin.')
    if suffix != SUFFIX and any(_is_same(args.out, source) for source in (args.file, args.precedence) if source):
        raise InputError(f'--out: "{args.out}" is the task list itself, which would be lost. Choose another name.')
    check_writable(args.out)
    if suffix == ".pdf":
        try:
            import coin_desktop.ui.pdf  # noqa: F401
        except ImportError as error:
            message = f"--out: a PDF needs Qt, which cannot load here ({error}). Write .xlsx and print from Excel."
            raise InputError(message) from error


def chosen(choices: Sequence[Choice], number: int) -> Choice:
    """The one that --plan asks for."""
    if number > len(choices):
        reason = "there is only plan 1." if len(choices) == 1 else f"there are only plans 1 to {len(choices)}."
        raise InputError(f"--plan {number}: {reason} Give a lower number.")
    return choices[number - 1]


@contextmanager
def writing_out(args: Namespace, report: Report) -> Iterator[None]:
    """Write --out, then print in the block. A closed pipe does not cost the file, nor a full disk the result."""
    try:
        if args.out is not None:
            _write(report, args.out, args.keep_as)
            note(f'Wrote "{args.out}".')
    except InputError:
        yield
        raise
    yield


def _is_same(path: Path, other: Path | str) -> bool:
    try:
        return path.samefile(other)
    except OSError:
        return False


def _write(report: Report, path: Path, name: str | None) -> None:
    if path.suffix.lower() == SUFFIX:
        study = replace(report.study, chosen=keep(report.study, report.problem, report.plan))
        if name:
            others = (kept for kept in study.kept if kept.name != name)
            study = replace(study, kept=(*others, keep(study, report.problem, report.plan, name)))
        save_study(study, path)
    elif path.suffix.lower() == ".pdf":
        from coin_desktop.ui.pdf import export_pdf

        export_pdf(report, path)
    else:
        export_plan(report, path)
