"""How the views name tasks, workers and times. Whatever the user typed stays plain text."""

import html
import re

from coin_desktop.palette import VALUE_NAMES
from coin_desktop.study.model import Task
from coin_desktop.study.people import people
from coin_desktop.study.report import Report

_UNPRINTABLE = re.compile(r"[\s\x00-\x1f\x7f-\x9f\ud800-\udfff]+")


def one_line(text: str, longest: int = 160) -> str:
    """Text fit for a label: no line breaks or control characters, and of bounded length."""
    text = _UNPRINTABLE.sub(" ", text).strip()
    return text if len(text) <= longest else text[: longest - 1] + "…"


def tooltip(heading: str, *lines: str) -> str:
    """Qt guesses whether a tooltip is HTML, so it is always made HTML, with the text escaped."""
    body = "".join(f"<br>{html.escape(one_line(line))}" for line in lines if line)
    return f"<p style='white-space:pre'><b>{html.escape(one_line(heading))}</b>{body}</p>"


def seconds(value: float) -> str:
    """A time with its unit, to a tenth of a second, or finer where it is short."""
    return f"{value:,.1f} s" if value >= 1 or value == 0 else f"{value:.2g} s"


def counted(count: int, one: str, many: str) -> str:
    """The singular or the plural phrase, with the count in place of its `{}`."""
    return (one if count == 1 else many).format(f"{count:,}")


def task_title(task: Task) -> str:
    return one_line(task.id if task.name in ("", task.id) else f"{task.id} · {task.name}")


def task_tip(report: Report, row: int, *more: str) -> str:
    task, fixtures = report.study.tasks[row], report.fixtures(row)
    worker = report.plan.worker[report.plan.order.index(row)]
    running = seconds(task.machine_time)
    machine = f"Machine time {running}, needs {fixtures} fixtures" if fixtures > 1 else f"Machine time {running}"
    return tooltip(
        task_title(task),
        f"{seconds(report.problem.times[row])}, worker {worker}",
        machine if task.machine_time else "",
        VALUE_NAMES[task.value] if task.value else "",
        f"After {', '.join(task.predecessors)}" if task.predecessors else "",
        f"Pinned to worker {task.pin}" if task.pin is not None else "",
        *more,
    )


def worker_tip(report: Report, worker: int, *more: str) -> str:
    score, index = report.score, worker - 1
    spare, person = report.problem.takt - score.loads[index], one_line(people(report)[index], 40)
    load, tasks = seconds(score.loads[index]), counted(report.plan.worker.count(worker), "{} task", "{} tasks")
    return tooltip(
        f"Worker {worker}, {person}: load {load}" if person else f"Worker {worker}: load {load}",
        f"{tasks}, {seconds(score.work[index])}",
        f"Walking {seconds(score.walks[index])}",
        f"{seconds(round(spare, 6))} to spare" if spare >= 0 else "",
        *more,
    )
